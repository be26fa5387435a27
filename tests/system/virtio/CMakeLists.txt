# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(virtio vbyone_harness)
