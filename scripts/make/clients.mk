# SPDX-License-Identifier: GPL-2.0-only
test-system-clients: layer-clients
