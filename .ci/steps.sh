# shellcheck shell=bash
# Counts tests across the steps of .ci/run and .ci/full.
passed=0 failed=0 skipped=0
step_log=$(mktemp)
trap 'rm -f "$step_log"' EXIT

# Runs a command as one test, or as many as the count that it ends with.
step() {
	local status count='^([0-9]+) passed, ([0-9]+) failed, ([0-9]+) skipped'

	echo "== $* (at $SECONDS s)"
	"$@" 2>&1 | tee "$step_log" | sed -E "s/$count/  (ok: \1, not ok: \2, not run: \3)/"
	status=${PIPESTATUS[0]}
	if [[ $(tail -n 1 "$step_log") =~ $count ]]; then
		passed=$((passed + BASH_REMATCH[1]))
		failed=$((failed + BASH_REMATCH[2]))
		skipped=$((skipped + BASH_REMATCH[3]))
		[ "$status" -ne 0 ] && [ "${BASH_REMATCH[2]}" -eq 0 ] && failed=$((failed + 1))
	elif [ "$status" -eq 0 ]; then
		passed=$((passed + 1))
	else
		failed=$((failed + 1))
	fi
	return "$status"
}

# build FOLDER [MESON OPTION...]
build() {
	{ [ -f "$1/build.ninja" ] || meson setup "$@" -Dwerror=true >/dev/null; } &&
		ninja --quiet -C "$1" && tools/fetch-models "$1/models"
}

# pytest_on FOLDER [PYTEST OPTION...]
pytest_on() {
	SACCADE_BUILD=$1 /usr/bin/python3 -m pytest -q "${@:2}"
}

# sanitize FOLDER SANITIZERS [PYTEST OPTION...]
sanitize() {
	export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
	export TSAN_OPTIONS="halt_on_error=1:suppressions=$PWD/.ci/tsan.supp"
	step build "$1" "-Db_sanitize=$2" -Doptimization=1 && step pytest_on "$1" "${@:3}"
}

# With the real data, and every package installed, no test has a reason to be skipped.
finish() {
	if [ "$skipped" -gt 0 ] && [ -d "${SACCADE_DATA:-../shared/data}" ]; then
		echo "== the data is here, so a skip is a failure; see SKIPPED above"
		failed=$((failed + 1))
	fi
	echo "$passed passed, $failed failed, $skipped skipped"
	[ "$failed" -eq 0 ]
}
