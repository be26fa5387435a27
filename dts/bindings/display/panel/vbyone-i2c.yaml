# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/vbyone-i2c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: I2C pins of a V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  The chips on these pins run from the logic supply, and the bus must be idle
  while it is off.

properties:
  i2c-parent:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The bus that SDA and SCL are connected to.

  power-to-i2c-delay-ms:
    description: From switching the logic supply on to the first transfer.
    maximum: 60000

  i2c-to-power-off-delay-ms:
    description: From the last transfer to switching the logic supply off.
    maximum: 60000

additionalProperties: true
