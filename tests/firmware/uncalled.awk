# Prints each public function and trait method of core that has no code in an image, then a count.
#
#   awk -f uncalled.awk LINES SOURCES...
#
# LINES has a `file:line` for each function in the image. Tests, Debug and its reader, defmt, serde
# and plain copies are passed over. So are private functions, which the compiler reports if nothing calls them,
# and those marked `// Desktop only.`, which core/capi/check.sh links with no panic for the host.

{ file = NR == FNR ? $1 : FILENAME; sub(/.*core\/src\//, "", file) }

NR == FNR { has_code[file] = 1; next }

{ indent = $0; sub(/[^ ].*/, "", indent) }

skip_to != "" { if ($0 == skip_to) skip_to = ""; next }

/^ *\/\/ Desktop only\.$/ { skip_to = indent "}" }

/^ *\/\// { next }

/^mod tests|Write for Reader|(Debug|defmt::Format) for|^#\[cfg\(feature = "serde"\)\]/ { skip_to = indent "}"; next }

name == "" && /^ *(impl.* for |pub trait )/ && !/}$/ { trait_end = indent "}" }

name == "" && $0 == trait_end { trait_end = "" }

name == "" && (/^ *pub (const )?fn / || trait_end != "" && /^ *fn /) {
    name = file ":" FNR ":" $0
    end = indent "}"
    is_called = has_body = 0
}

name != "" {
    is_called = is_called || (file ":" FNR) in has_code || /^ *\*self$/
    has_body = has_body || /{/
    if (!has_body && /;$/) {
        name = ""
    } else if ($0 == end || /{}$/ && indent "}" == end) {
        functions++
        if (!is_called) print name
        name = ""
    }
}

END { print functions + 0, "functions" }
