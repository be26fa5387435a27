# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/vbyone-local-dimming.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Local dimming pin of a V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  The pin is an input to the panel's logic, and must be low while the logic
  supply is off.

properties:
  local-dimming-gpios:
    maxItems: 1
    description: LDC or LD_EN. Active means that local dimming is on.

  local-dimming-delay-ms:
    description:
      With local dimming on, the time from switching both supplies on to BLON.
      A value above 0 also means that the panel reads the pin as BLON rises.
    maximum: 60000

additionalProperties: true
