#include "operators/whole.hpp"

#include <algorithm>

namespace rsv {
namespace {

template <class T>
class WholeKernel final : public Kernel<T> {
  static constexpr bool converts = std::is_same_v<T, float>;

 public:
  explicit WholeKernel(std::unique_ptr<Whole> formulas)
      : formulas_(std::move(formulas)),
        size_(static_cast<size_t>(formulas_->size())),
        in_(converts ? formulas_->size() : 0),
        out_(in_.size()) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    write(out, [&](Output y) { formulas_->resolvent(call.gamma, read(in), y); });
  }
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    write(out, [&](Output y) { formulas_->inverse_resolvent(call.gamma, read(in), y); });
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T * /*out*/,
                            const T *direction, T *result) override {
    if (converts && direction_.empty()) direction_ = Buffer<double>(in_.size());
    write(result, [&](Output y) {
      const Input x = read(in), d = read(direction, direction_);
      side == Side::Direct ? formulas_->derivative(call.gamma, x, d, y)
                           : formulas_->inverse_derivative(call.gamma, x, d, y);
    });
  }
  void forward(Side side, const Call<T> & /*call*/, const T *in, T *out) override {
    write(out, [&](Output y) { formulas_->forward(side, read(in), y); });
  }
  double value(Side side, const Call<T> & /*call*/, const T *in) override {
    if (size_ == 0) return 0;  // the share of an empty slice
    return side == Side::Direct ? formulas_->value(read(in), slack_of<T>)
                                : formulas_->conjugate(read(in), slack_of<T>);
  }

 private:
  Input read(const T *in) { return read(in, in_); }
  Input read(const T *in, [[maybe_unused]] Buffer<double> &room) const {
    if constexpr (converts) {
      std::copy_n(in, size_, room.data());
      return {room.data(), size_};
    } else {
      return {in, size_};
    }
  }

  template <class F>
  void write(T *out, F produce) {
    if (size_ == 0) return;
    if constexpr (converts) {
      produce(Output(out_.data(), size_));
      std::copy_n(out_.data(), size_, out);
    } else {
      produce(Output(out, size_));
    }
  }

  std::unique_ptr<Whole> formulas_;
  size_t size_;
  Buffer<double> in_, out_, direction_;
};

}  // namespace

void Whole::inverse_resolvent(double gamma, Input y, Output out) {
  for (Index i = 0; i < size_; ++i) scaled_[i] = y[i] / gamma;
  resolvent(1 / gamma, Input(scaled_.data(), y.size()), out);
  for (Index i = 0; i < size_; ++i) out[i] = gamma * (scaled_[i] - out[i]);
}

void Whole::derivative(double /*gamma*/, Input /*x*/, Input /*d*/, Output /*result*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no derivative of its resolvent");
}

void Whole::inverse_derivative(double gamma, Input y, Input d, Output result) {
  for (Index i = 0; i < size_; ++i) scaled_[i] = y[i] / gamma;
  derivative(1 / gamma, Input(scaled_.data(), y.size()), d, result);
  complement(d, result);
}

void LastInput::set(Input x) {
  if (copy_.empty()) copy_ = Buffer<double>(std::ssize(x));
  std::ranges::copy(x, copy_.begin());
  valid_ = true;
}

void Whole::forward(Side /*side*/, Input /*x*/, Output /*out*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no forward map");
}

template <class T>
KernelPtr<T> whole_kernel(std::unique_ptr<Whole> formulas) {
  return std::make_unique<WholeKernel<T>>(std::move(formulas));
}

template KernelPtr<float> whole_kernel(std::unique_ptr<Whole>);
template KernelPtr<double> whole_kernel(std::unique_ptr<Whole>);

}  // namespace rsv
