# SPDX-License-Identifier: GPL-2.0-only
rule_files: [../../../userspace/packaging/fleet/alerts.yml]

tests:
  - name: one panel of a wall goes
    interval: 1m
    input_series:
      - series: 'vbyone_panels{instance="sign"}'
        values: 4x9 3x20
    alert_rule_test:
      - {eval_time: 12m, alertname: PanelMissing}
      - eval_time: 16m
        alertname: PanelMissing
        exp_alerts:
          - exp_labels: {instance: sign, severity: critical}
            exp_annotations: {summary: "sign has lost a panel; run panelctl doctor there"}

  - name: no panel ever probes
    interval: 1m
    input_series:
      - series: 'vbyone_panels{instance="sign"}'
        values: 0x20
    alert_rule_test:
      - eval_time: 6m
        alertname: PanelMissing
        exp_alerts:
          - exp_labels: {instance: sign, severity: critical}
            exp_annotations: {summary: "sign has lost a panel; run panelctl doctor there"}

  - name: a night in standby, and then a link that is retried
    interval: 1m
    input_series:
      - series: 'vbyone_dark_reason{instance="sign",panel="left",reason="standby"}'
        values: 1x9 0x9
      - series: 'vbyone_dark_reason{instance="sign",panel="left",reason="link"}'
        values: 0x9 1 0 1 0 1 0 1 0
      - series: 'vbyone_dark_reason{instance="sign",panel="left",reason="starting"}'
        values: 0x9 0 1 0 1 0 1 0 1
    alert_rule_test:
      - {eval_time: 9m, alertname: PanelDark}
      - {eval_time: 14m, alertname: PanelDark}
      - eval_time: 16m
        alertname: PanelDark
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: critical}
            exp_annotations: {summary: "left on sign is dark; panelctl status says why"}

  - name: a fault that is over between two scrapes
    interval: 1m
    input_series:
      - series: 'vbyone_fault{instance="sign",panel="left"}'
        values: 0x60
      - series: 'vbyone_faults_total{instance="sign",panel="left"}'
        values: 0x9 1x50
    alert_rule_test:
      - {eval_time: 9m, alertname: PanelBacklightFault}
      - eval_time: 11m
        alertname: PanelBacklightFault
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: warning}
            exp_annotations: {summary: "The converter of left on sign reports faults"}
      - {eval_time: 50m, alertname: PanelBacklightFault}

  - name: losses of lock
    interval: 1m
    input_series:
      - series: 'vbyone_link_losses_total{instance="sign",panel="left"}'
        values: 5x9 6x9 9x9
    alert_rule_test:
      - {eval_time: 19m, alertname: PanelLinkUnsteady}
      - eval_time: 21m
        alertname: PanelLinkUnsteady
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: warning}
            exp_annotations: {summary: "left on sign keeps losing lock; check its cable"}

  - name: a cap that lasts
    interval: 1m
    input_series:
      - series: 'vbyone_brightness_limit_level{instance="sign",panel="left"}'
        values: 1023x39 700x40
      - series: 'vbyone_brightness_max_level{instance="sign",panel="left"}'
        values: 1023x80
    alert_rule_test:
      - {eval_time: 39m, alertname: PanelHot}
      - {eval_time: 65m, alertname: PanelHot}
      - eval_time: 71m
        alertname: PanelHot
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: warning}
            exp_annotations: {summary: "The thermal cap of left on sign stays on"}

  - name: old LEDs, on a read-only root
    interval: 1m
    input_series:
      - series: 'vbyone_lit_seconds_total{instance="sign",panel="left"}'
        values: 97199700+60x10
      - series: 'vbyone_rated_led_life_seconds{instance="sign",panel="left"}'
        values: 108000000x10
      - series: 'vbyone_unsaved_powered_seconds{instance="sign",panel="left"}'
        values: 21300+60x10
    alert_rule_test:
      - {eval_time: 4m, alertname: PanelLedsWorn}
      - {eval_time: 4m, alertname: PanelHoursNotSaved}
      - eval_time: 6m
        alertname: PanelLedsWorn
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: info}
            exp_annotations: {summary: "left on sign has used 90% of its LEDs' rated life"}
      - eval_time: 6m
        alertname: PanelHoursNotSaved
        exp_alerts:
          - exp_labels: {instance: sign, panel: left, severity: info}
            exp_annotations: {summary: "sign is not saving hours; run panelctl hours --save there"}

  - name: the timer stops
    interval: 1m
    input_series:
      - series: 'node_time_seconds{instance="sign"}'
        values: 9000+60x30
      - series: 'node_textfile_mtime_seconds{instance="sign",file="/prom/vbyone.prom"}'
        values: 9000+60x14 9900x15
      - series: 'node_textfile_mtime_seconds{instance="sign",file="/prom/apt.prom"}'
        values: 0x30
    alert_rule_test:
      - {eval_time: 20m, alertname: PanelMetricsStale}
      - eval_time: 28m
        alertname: PanelMetricsStale
        exp_alerts:
          - exp_labels: {instance: sign, file: /prom/vbyone.prom, severity: warning}
            exp_annotations: {summary: "The panel metrics of sign are old; check panelctl-metrics.timer"}
