// SPDX-License-Identifier: GPL-2.0-only
// Suspending, binding and unbinding the guest's devices.
#pragma once

#include <string>

namespace vbyone::test {

// Suspends every device and resumes at once. Returns the errno, or 0. Wire::kAsleep marks the turn.
int suspend_and_resume();
// A real suspend to idle, which the RTC ends. Only the stock kernels have one.
int suspend_for(int seconds);

// Why the device's probe is deferred; empty if it is not, or if nobody gave a reason.
std::string deferral_reason(const std::string& device);
// The driver of a platform device; empty if it has none.
std::string driver_of(const std::string& device);
void wait_for_probes();
// Both return once the probes that follow from them have ended.
void bind(const std::string& driver, const std::string& device);
void unbind(const std::string& device);
// Loads the modules that unbound devices ask for, as udev would, and waits for their probes.
void coldplug();

}  // namespace vbyone::test
