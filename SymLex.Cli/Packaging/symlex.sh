#!/bin/sh
# Starts the native build that suits this processor, or else the one that runs on .NET. Both give the same answers.
self=$(readlink -f "$0")
folder=${self%/*}

# The C library's loader knows which levels the processor and the kernel support, and whether it can load a program.
case ${SYMLEX_NATIVE:-1}$(/lib64/ld-linux-x86-64.so.2 --help 2>&1) in
    0*) native= ;;
    *"x86-64-v4 (supported"*) native=$folder/native/x86-64-v4/symlex ;;
    *"x86-64-v3 (supported"*) native=$folder/native/x86-64-v3/symlex ;;
    *) native= ;;
esac

if [ -x "$native" ] && libraries=$(LD_TRACE_LOADED_OBJECTS=1 "$native" 2>&1); then
    case $libraries in
        *"not found"*) ;;
        *) exec "$native" "$@" ;;
    esac
fi

exec "$folder/symlex" "$@"
