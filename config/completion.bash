# Completion for saccaded and saccadectl.
# shellcheck shell=bash disable=SC2034,SC2154

_saccade_offer() {
	mapfile -t COMPREPLY < <(compgen -W "$*" -- "$cur")
}

# The daemon beside the program being completed, which answers with no service running.
_saccade_ask() {
	"${1%saccade*}saccaded" "${@:2}" 2>/dev/null
}

_saccade_modes() {
	_saccade_ask "$1" --list-modes | cut -d ' ' -f 1
}

_saccade_keys() {
	_saccade_ask "$1" --batch --print-config |
		awk -F '[][ ]' '/^\[/ { section = $2 } /^[a-z]/ { print section "." $1 }'
}

# What the running daemon says that a key takes. The arguments are the program and its options.
_saccade_values() {
	"$@" --json describe "$prev" 2>/dev/null |
		sed -n 's/"type":"bool","words":\[/&on,off/; s/.*"words":\[\([^]]*\)\].*/\1/p' |
		tr '",' '  '
}

_saccaded() {
	local cur prev words cword options
	_init_completion || return
	# generated: option-words
	options="--config --set --source --mode --batch --frames --output --events --board --check
	--print-config --list-modes --doctor --has-camera --release-servos --help --version"
	# end
	case $prev in
	--config | --output | --events) _filedir ;;
	--source)
		_saccade_offer auto demo
		_filedir
		;;
	--mode) _saccade_offer "$(_saccade_modes "$1")" ;;
	--set)
		compopt -o nospace
		_saccade_offer "$(_saccade_keys "$1" | sed 's/$/=/')"
		;;
	--frames | =) ;;
	*) _saccade_offer "$options" ;;
	esac
}

_saccadectl() {
	local cur prev words cword commands events i typed=() socket=()
	_init_completion || return
	# generated: command-words
	commands="status stats modes filters gestures help mode get describe set unset revert save
	reload override rematch press pause resume step privacy teach lesson forget dial pick
	servo robot stick snapshot subscribe action history calibrate"
	events="frame gesture gesture-end mode target-found target-lost rematch serve score win
	device teach awake asleep dial pointer action forget"
	# end
	for ((i = 1; i < cword; i++)); do
		case ${words[i]} in
		--socket) socket=(--socket "${words[++i]}") ;;
		--*) ;;
		*) typed+=("${words[i]}") ;;
		esac
	done
	case $prev/$cur/${#typed[@]}/${typed[0]-} in
	--socket/* | */1/snapshot) _filedir ;;
	*/--*) _saccade_offer --socket --json --help --version ;;
	*/0/) _saccade_offer "$commands" watch ;;
	*/1/help) _saccade_offer "$commands" ;;
	*/1/mode) _saccade_offer next prev "$(_saccade_modes "$1")" ;;
	*/1/get | */1/set | */1/unset | */1/describe) _saccade_offer "$(_saccade_keys "$1")" ;;
	*/2/set) _saccade_offer "$(_saccade_values "$1" "${socket[@]}")" ;;
	*/1/privacy) _saccade_offer on off ;;
	*/1/press) _saccade_offer 0 1 2 ;;
	*/1/pick) _saccade_offer color skin ;;
	*/1/servo) _saccade_offer center auto ;;
	*/1/forget) _saccade_offer all ;;
	*/1/robot) _saccade_offer forward back left right stop auto ;;
	*/watch | */subscribe) _saccade_offer "$events" ;;
	esac
}

complete -F _saccaded saccaded
complete -F _saccadectl saccadectl
