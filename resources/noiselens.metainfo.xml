<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>noiselens</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT AND GPL-3.0-only</project_license>
  <name>NoiseLens</name>
  <summary>State estimation under non-Gaussian measurement noise</summary>
  <description>
    <p>
      Pick a measurement noise, watch filters track a system through it, and see which one to
      use and what it gains over the Kalman filter.
    </p>
    <p>
      Or open a sensor log: NoiseLens finds its noise and cleans the signal, or turns ranges into a
      position. Every chart exports as PNG, SVG, PDF or CSV.
    </p>
  </description>
  <launchable type="desktop-id">noiselens.desktop</launchable>
  <provides>
    <binary>noiselens</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
