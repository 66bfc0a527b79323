# Each tool works out its own completions ("TOOL --complete WORD..."), so nothing here can drift.

function __rover_tools_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    for candidate in ($words[1] --complete $words[2..] "$typed" 2>/dev/null)
        if test "$candidate" = :files
            __fish_complete_path "$typed"
        else
            printf '%s\n' $candidate
        end
    end
end

for tool in rover-encode rover-decode rover-send rover-sniff susp-drive coproc-packet rover-sim rover-guess rover-plot rover-reg rover-scan
    complete -c $tool -e
    complete -c $tool -f -a '(__rover_tools_complete)'
end
