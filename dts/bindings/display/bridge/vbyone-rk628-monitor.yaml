# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/vbyone-rk628-monitor.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monitor of the V-by-One HS lanes of a Rockchip RK628

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  A supply and a backlight that switch nothing. The RK628's node names this one
  as its power-supply, panel-power-supply and panel-backlight. Rockchip's driver
  calls them as it starts and stops the lanes, and the panel follows those calls.

properties:
  compatible:
    const: vbyone-rk628-monitor

  rockchip,rk628:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The chip. Its node gives the input, the lanes and both timings.

  monitored-panel:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The panel on its lanes.

  power-hold-ms:
    description:
      How long 12 V stays on once the display is off and the chip has reported
      a stop. It must outlast the pause between two of the chip's tries for a
      lock. The default is assumed; lengthen it for a slow or busy I2C bus.
    minimum: 60
    maximum: 60000
    default: 150

  keeps-splash:
    type: boolean
    description:
      Rockchip's driver adopts a running chip, as its newest version does, so
      the boot loader's splash may stay lit. Otherwise the splash is dark while
      that driver resets the chip.

required:
  - compatible
  - rockchip,rk628
  - monitored-panel

additionalProperties: false

examples:
  - |
    rk628-monitor {
        compatible = "vbyone-rk628-monitor";
        rockchip,rk628 = <&rk628>;
        monitored-panel = <&panel>;
    };
