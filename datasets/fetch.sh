#!/bin/sh
# Makefile.data's recipe: fetches the catalogue's datasets in the groups named.
# A file takes its final name only after it has passed its check.
set -u
groups=" $* "
part=
trap 'rm -f "$part"' EXIT
trap 'exit 130' INT TERM HUP

has() { command -v "$1" >/dev/null; }
# The command that pip installs names its own Python.
python=${SPREADBENCH_PYTHON:-python3}
stand_in() { "$python" -I "$(dirname "$0")/stand_in.py" "$@"; }

sha256() { if has sha256sum; then sha256sum; else shasum -a 256; fi | cut -d ' ' -f 1; }

# Prints the text of the file at $1, which $tool unpacks. Fails if it is damaged.
text_of() {
    if [ -z "$tool" ]; then
        cat "$1"
    elif ! has "$tool"; then
        stand_in "$tool" "$1"
    elif [ "$tool" = unzip ]; then
        unzip -p "$1"
    else
        "$tool" -dc <"$1"
    fi
}

# Prints what is wrong with the file at $1, if anything.
fault_of() {
    [ -s "$1" ] || { echo "the file is empty" && return; }
    case $file in
    *.gz) tool=gzip ;;
    *.bz2) tool=bzip2 ;;
    *.xz) tool=xz ;;
    *.zip) tool=unzip ;;
    *) tool= ;;
    esac
    if [ -n "$tool" ]; then
        has "$tool" || has "$python" || { echo "$tool is needed to check it, and is not installed" && return; }
        text_of "$1" >/dev/null 2>&1 || { echo "the archive is truncated or damaged" && return; }
    elif head -c 512 "$1" | grep -qiE '<html|<!doctype html|^version https://git-lfs|^40[0-9]: '; then
        echo "it is a server's message, not the dataset" && return
    fi
    case $checksum in
    text:*) found=$(text_of "$1" | sha256) ;;
    file:*) found=$(sha256 <"$1") ;;
    *) return ;;
    esac
    [ "$found" = "${checksum#*:}" ] || echo "checksum mismatch: expected ${checksum#*:}, found $found"
}

copy_source() {
    if [ "$source" = "${source#*://}" ]; then
        cp "$source" "$part"
    elif has curl; then
        curl --fail --silent --show-error --location --connect-timeout 20 --speed-limit 1 --speed-time 60 \
            --output "$part" "$source"
    elif has "$python"; then
        stand_in download "$source" "$part"
    else
        echo "curl is needed to download it, and is not installed" && return 1
    fi
}

# Brings $source to $part, or sets $fault.
download() {
    fault=$(copy_source 2>&1 </dev/null) && fault=$(fault_of "$part") && [ -z "$fault" ]
}

fetch() {
    for pause in ${DATA_RETRY_PAUSES:-1 3} none; do
        download && fault=$(mv -f "$part" "$DATA_DIR/$file" 2>&1) && return
        rm -f "$part"
        # A folder, or a server that has no such file, will not answer otherwise next time.
        case $source in *://*) ;; *) return 1 ;; esac
        case $pause,$fault in none,* | *"error: 404"* | *"not installed") return 1 ;; esac
        echo "$name: $fault; trying again" >&2
        sleep "$pause"
    done
}

# Sets $file, $source and $checksum for the dataset's address number $1. Fails when it has no more.
take_address() {
    url=$(echo "$urls|" | cut -d '|' -f "$1")
    checksum=$(echo "$checksums" | cut -d '|' -f "$1")
    file=${url##*/}
    part=$DATA_DIR/.$file.$$.part
    source=$url
    [ -z "${DATA_MIRROR:-}" ] || source=${DATA_MIRROR%/}/$file
    [ -n "$url" ]
}

# A bad copy is put aside, for the runner would prefer it to a good one from a later address.
is_present() {
    address=1
    while take_address $address; do
        address=$((address + 1))
        [ -e "$DATA_DIR/$file" ] || continue
        fault=$(fault_of "$DATA_DIR/$file")
        [ -n "$fault" ] || return 0
        case $fault in *"not installed") return 1 ;; esac
        echo "$name: the copy at hand is bad ($fault); it is now $file.bad" >&2
        mv -f "$DATA_DIR/$file" "$DATA_DIR/$file.bad"
    done
    return 1
}

# Tries each address in turn, and leaves what went wrong in $faults.
fetch_from_any() {
    address=1 faults='' tried=' '
    while take_address $address; do
        address=$((address + 1))
        case $tried in *" $source "*) continue ;; esac
        tried="$tried$source "
        fetch && rm -f "$DATA_DIR/$file.bad" && return
        faults="${faults:+$faults; nor }from $source: $fault"
    done
    return 1
}

for name in ${DATASETS:-}; do
    grep -q "^$name " "$CATALOGUE" || { echo "error: the catalogue has no dataset '$name'" >&2 && exit 2; }
done
mkdir -p "$DATA_DIR" || exit 3
status=0 fetched=0 present=0
while read -r name group _ _ _ urls checksums _; do
    case $name,$group in '#'* | ,* | *,own) continue ;; esac
    if [ -n "${DATASETS:-}" ]; then
        case " $DATASETS " in *" ${name%@*} "*) ;; *) continue ;; esac
    else
        case $groups in *" $group "*) ;; *) continue ;; esac
    fi
    if is_present; then
        present=$((present + 1))
    elif fetch_from_any; then
        echo "$name: fetched $source" >&2
        fetched=$((fetched + 1))
    else
        # One dead link at a small host should not stop the main job, unless that dataset was asked for by name.
        case ${DATASETS:+named}$urls in named* | *://snap.stanford.edu/*) level=error status=3 ;; *) level=warning ;; esac
        echo "$level: $name was not fetched $faults" >&2
    fi
done <"$CATALOGUE"
echo "Datasets in $DATA_DIR: $fetched fetched, $present already there." >&2
exit $status
