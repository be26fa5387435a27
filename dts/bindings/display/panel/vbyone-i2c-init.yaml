# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/vbyone-i2c-init.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: I2C set-up of a V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

properties:
  i2c-init-sequence:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Writes that the panel needs after each power-on, before its backlight.
      Each is a 7-bit address, the milliseconds to wait after it, the number of
      bytes (1 to 256), and a cell for each byte.
    minItems: 4
    maxItems: 4096

dependencies:
  i2c-init-sequence: [ i2c-parent ]

additionalProperties: true
