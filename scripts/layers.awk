# SPDX-License-Identifier: GPL-2.0-only
# Fails on an include that goes against the layers of docs/architecture.md.
BEGIN {
  ours["front"] = "^(core/core\\.h$|desc/|compat/|quirks/)"
  ours["quirks"] = "^(core/core\\.h$|desc/|compat/)"
  ours["core"] = "^(seq|hw|desc|compat)/"
  ours["hw"] = "^(compat/|desc/|seq/|quirks/kept-supply\\.h$)"
  ours["desc"] = "^(seq|compat)/"
  barred["core"] = barred["hw"] = "^(drm/|linux/(sysfs|kobject)\\.h$)"
}

function refuse() {
  printf "%s:%d: %s/ must not include %s\n", FILENAME, FNR, layer, header
  bad = 1
}

/^#[ \t]*include/ {
  split(FILENAME, folders, "/")
  layer = folders[2]
  header = $0
  sub(/^[^<"]*[<"]/, "", header)
  sub(/[>"].*/, "", header)

  if (FILENAME ~ /quirks\/no-gate\.c$/ && header == "../core/private.h")
    next

  if (header ~ /\.\.\//) {
    if (!sub(/^\.\.\//, "", header) || header ~ /\.\./ || !(layer in ours) || header !~ ours[layer])
      refuse()
  } else if (layer == "seq") {
    if (/include[ \t]*</ ? header != "linux/types.h" : header ~ /\//)
      refuse()
  } else if (layer in barred && header ~ barred[layer]) {
    refuse()
  }
}

END { exit bad }
