# Compiles the scenario files of this folder into the target, so that it needs no files to run.
function(embed_scenarios target)
  set(entries "")
  foreach(name gaussian skew-normal bimodal gamma impulsive cauchy beta-prime exponential levy
      steps manoeuvres half-outliers anchors pendulum)
    set(path ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name}.toml)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND entries "Builtin{\"${name}\", R\"toml(${text})toml\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/builtin_scenarios.inc CONTENT "@entries@" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
