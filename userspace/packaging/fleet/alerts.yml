# SPDX-License-Identifier: GPL-2.0-only
# Prometheus alerts for `panelctl metrics`. The times are a choice: change them to suit the fleet.
groups:
  - name: vbyone
    rules:
      - alert: PanelMissing
        expr: vbyone_panels == 0 or vbyone_panels < max_over_time(vbyone_panels[1d])
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has lost a panel; run panelctl doctor there"

      - alert: PanelDark
        # Standby and a level of 0 are someone's choice. Each retry passes through several reasons.
        expr: sum without (reason) (vbyone_dark_reason{reason!~"none|standby|level"}) == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.panel }} on {{ $labels.instance }} is dark; panelctl status says why"

      - alert: PanelBacklightFault
        expr: vbyone_fault == 1 or increase(vbyone_faults_total[30m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The converter of {{ $labels.panel }} on {{ $labels.instance }} reports faults"

      - alert: PanelLinkUnsteady
        expr: increase(vbyone_link_losses_total[1h]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.panel }} on {{ $labels.instance }} keeps losing lock; check its cable"

      - alert: PanelHot
        expr: vbyone_brightness_limit_level < vbyone_brightness_max_level
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The thermal cap of {{ $labels.panel }} on {{ $labels.instance }} stays on"

      - alert: PanelLedsWorn
        expr: vbyone_lit_seconds_total > 0.9 * vbyone_rated_led_life_seconds
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.panel }} on {{ $labels.instance }} has used 90% of its LEDs' rated life"

      - alert: PanelHoursNotSaved
        expr: vbyone_unsaved_powered_seconds > 6 * 3600
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.instance }} is not saving hours; run panelctl hours --save there"

      - alert: PanelMetricsStale
        # Both are on the sign's own clock, which may be wrong.
        expr: >
          node_time_seconds - ignoring (file) group_right
          node_textfile_mtime_seconds{file=~".*vbyone[.]prom"} > 300
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The panel metrics of {{ $labels.instance }} are old; check panelctl-metrics.timer"
