/// A density that a program supplies.
class Custom final : public DistributionOf<Custom> {
 public:
  explicit Custom(const CustomDensity& density) : table_(density) { set_facts(table_.facts()); }

  Terms<double> terms(double z) const {
    const Cost cost = table_.cost(z);
    return {cost.r, cost.dr, cost.d2r};
  }

  Terms<Pack> terms(Pack z) const {
    std::array<double, lanes> r{};
    std::array<double, lanes> dr{};
    std::array<double, lanes> d2r{};
    store(z, r.data());
    for (std::size_t i = 0; i < lanes; ++i) {
      const Cost cost = std::isfinite(r[i]) && !outside(r[i]) ? table_.cost(r[i]) : Cost{};
      r[i] = cost.r;
      dr[i] = cost.dr;
      d2r[i] = cost.d2r;
    }
    return {load(r.data()), load(dr.data()), load(d2r.data())};
  }

  double cdf(double z) const override { return table_.cdf(z); }

 private:
  TabulatedDensity table_;
};
