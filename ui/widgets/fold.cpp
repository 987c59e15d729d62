#include "ui/widgets/fold.h"

#include "ui/widgets/controls.h"

namespace noiselens {

Fold::Fold(const QString& name, const QString& title, QWidget* body, const char* role)
    : header_(make_icon_button(Glyph::collapsed, title)), summary_(new ElidedLabel) {
  header_->setObjectName(name);
  header_->setText(title);
  header_->setToolTip({});
  header_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  header_->setCheckable(true);
  set_role(header_, role);
  if (role == std::string_view("group")) {
    header_->setFixedHeight(19);
  }
  summary_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  auto* row = make_row();
  row->addWidget(header_);
  row->addWidget(summary_, 1);
  auto* column = make_column(this, 0);
  column->addLayout(row);
  column->addWidget(body);
  body->hide();
  connect(header_, &QToolButton::toggled, this, [=, this](bool open) {
    header_->setIcon(icon(open ? Glyph::expanded : Glyph::collapsed));
    emit toggled();
    body->setVisible(open);
  });
}

QString Fold::name() const { return header_->objectName(); }

bool Fold::is_open() const { return header_->isChecked(); }

void Fold::set_open(bool open) { header_->setChecked(open); }

void Fold::set_summary(const QString& text) { summary_->setText(text); }

}  // namespace noiselens
