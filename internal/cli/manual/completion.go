package manual

import (
	"fmt"
	"strings"
)

// formats are offered after -T. Graphviz decides which it really has.
var formats = []string{"svg", "png", "pdf", "ps", "eps", "jpg", "gif", "cmapx", "json", "dot", "xdot", "plain"}

// Completion returns the completion script for bash, zsh or fish, and false
// for another shell.
func Completion(shell string) (string, bool) {
	var flags []Flag
	for _, group := range Groups() {
		flags = append(flags, group.Flags...)
	}
	switch shell {
	case "bash":
		return bash(flags), true
	case "zsh":
		return zsh(flags), true
	case "fish":
		return fish(flags), true
	}
	return "", false
}

func (f Flag) offers() string {
	if f.Short == "T" {
		return strings.Join(formats, " ")
	}
	if f.Long == "fit" {
		return "a4 letter slide none"
	}
	return strings.Join(f.Choices, " ")
}

func bash(flags []Flag) string {
	var names []string
	var cases strings.Builder
	for _, f := range flags {
		names = append(names, f.spellings()...)
		if f.offers() != "" {
			fmt.Fprintf(&cases, "\t%s) words='%s' ;;\n", strings.Join(f.spellings(), "|"), f.offers())
		}
	}
	return `_dot2seg() {
	local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]} words=
	# bash splits --flag=value into three words.
	if [[ $word == = ]]; then
		word=
	elif [[ $flag == = ]]; then
		flag=${COMP_WORDS[COMP_CWORD-2]}
	fi
	case $word in
	-T*) words='-T` + strings.Join(formats, " -T") + `' ;;
	-*) words='` + strings.Join(names, " ") + `' ;;
	esac
	case $flag in
` + cases.String() + `	esac
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _dot2seg dot2seg
`
}

func zsh(flags []Flag) string {
	escape := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`).Replace
	var b strings.Builder
	b.WriteString("#compdef dot2seg\n\n_arguments \\\n")
	for _, f := range flags {
		for _, name := range f.spellings() {
			action := " "
			switch {
			case f.Arg == "LIST":
				action = "_sequence compadd - " + f.offers()
			case f.offers() != "":
				action = "(" + f.offers() + ")"
			case strings.Trim(f.Arg, "[]") == "FILE":
				action = "_files"
			case strings.Trim(f.Arg, "[]") == "DIR":
				action = "_files -/"
			}
			joint, value := "+", ":"+f.Arg+":"+action
			switch long := strings.HasPrefix(name, "--"); {
			case f.Optional() && long:
				joint, value = "=-", ":"+value
			case f.Arg == "" || f.Optional():
				joint, value = "", ""
			case long:
				joint = "="
			}
			fmt.Fprintf(&b, "\t'*%s%s[%s]%s' \\\n", name, joint, escape(f.Help), value)
		}
	}
	return b.String() + "\t'*:DOT file:_files'\n"
}

func fish(flags []Flag) string {
	var b strings.Builder
	for _, f := range flags {
		b.WriteString("complete -c dot2seg")
		if f.Short != "" {
			b.WriteString(" -s " + f.Short)
		}
		if f.Long != "" {
			b.WriteString(" -l " + f.Long)
		}
		if f.offers() != "" {
			b.WriteString(" -x -a '" + f.offers() + "'")
		} else if f.Arg != "" && !f.Optional() {
			b.WriteString(" -r")
		}
		b.WriteString(" -d '" + strings.ReplaceAll(f.Help, "'", `\'`) + "'\n")
	}
	return b.String()
}
