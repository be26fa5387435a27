# SPDX-License-Identifier: GPL-2.0-only
# Reads a file of probes and then the compiler's messages about it, and
# prints a header that defines each probe that drew no error.

NR == FNR {
	if (match($0, /^void HAVE_[A-Z0-9_]+/))
		probes[++count] = substr($0, 6, RLENGTH - 5)
	probe_at[FNR] = count
	next
}

/error: / {
	split($0, where, ":")
	if (where[1] ~ /-probes\.c$/ && probe_at[where[2]] && !/fatal error/) {
		failed[probe_at[where[2]]] = 1
	} else {
		print "cannot probe the kernel: " $0 > "/dev/stderr"
		broken = 1
	}
}

END {
	print "/* Generated from the probes. */"
	for (i = 1; i <= count; i++)
		print (i in failed) ? "/* no " probes[i] " */" : "#define " probes[i]
	exit broken
}
