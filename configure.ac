AC_PREREQ([2.69])
AC_INIT([stalsat], [0.1.0])
AC_CONFIG_SRCDIR([src/base/vec.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_PROG_AWK
AC_PROG_LN_S
AM_PROG_AR
AC_PROG_RANLIB
dnl Archives are deterministic on most systems, where automake's default `u` only earns a warning.
AC_SUBST([ARFLAGS], [cr])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR_CFLAGS=-Werror])
AC_SUBST([WERROR_CFLAGS])

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers], [stop at the first report of ASan or UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
  [SANITIZER_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"])
AC_SUBST([SANITIZER_CFLAGS])
AM_CONDITIONAL([SANITIZED], [test "$enable_sanitizers" = yes])

# What the product needs.
AC_SEARCH_LIBS([log], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_CHECK_HEADER([gmp.h], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([cannot link with GMP])])
AC_CHECK_HEADER([flint/fmpq.h], [],
  [AC_MSG_ERROR([FLINT is missing (Debian: libflint-dev and libmpfr-dev)])])
AC_SEARCH_LIBS([fmpq_add], [flint], [], [AC_MSG_ERROR([cannot link with FLINT])])
AC_CHECK_HEADER([ccadical.h], [], [AC_MSG_ERROR([CaDiCaL is missing (Debian: libcadical-dev)])])
AC_CHECK_LIB([cadical], [ccadical_init], [LIBS="-lcadical -lstdc++ -lm $LIBS"],
  [AC_MSG_ERROR([cannot link with CaDiCaL and the C++ library (Debian: g++)])], [-lstdc++ -lm])

# STALSAT_IF_LINKS(FLAGS, THEN, ELSE): whether the compiler links with these flags and no warning.
AC_DEFUN([STALSAT_IF_LINKS], [
  AC_MSG_CHECKING([whether $CC links with $1])
  saved_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <ccadical.h>], [return !ccadical_init();])],
    [links=yes], [links=no])
  CFLAGS=$saved_cflags
  AC_MSG_RESULT([$links])
  AS_IF([test $links = yes], [$2], [$3])])

# With these flags, code for the shared library is as fast as code for a program.
PIC_CFLAGS=-fPIC
STALSAT_IF_LINKS([-fPIC -fno-semantic-interposition],
  [PIC_CFLAGS="-fPIC -fno-semantic-interposition"])
AC_SUBST([PIC_CFLAGS])

# The shared library needs an ELF linker, and a CaDiCaL that is position-independent.
AC_ARG_ENABLE([shared], [AS_HELP_STRING([--disable-shared], [build only the static library])])
AS_IF([test "$enable_shared" != no],
  [STALSAT_IF_LINKS([-fPIC -shared -Wl,--version-script=$srcdir/packaging/exports.map],
    [enable_shared=yes],
    [AS_IF([test "$enable_shared" = yes], [AC_MSG_ERROR([cannot link a shared library])])
     AC_MSG_WARN([cannot link a shared library; building only the static one])
     enable_shared=no])])
AC_SUBST([enable_shared])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])

# A program finds the shared library under any prefix. Without one it needs the dependencies.
AS_IF([test "$enable_shared" = no], [PC_LIBS=$LIBS],
  [test "$prefix" != /usr], [PC_LIBS='-Wl,-rpath,${libdir}'])
AC_SUBST([PC_LIBS])

# The static library is one object, whose internal names are made local. For that its groups of
# sections must be merged, and it must hold machine code also under -flto.
AC_CHECK_TOOL([OBJCOPY], [objcopy])
AC_MSG_CHECKING([how $CC links objects into one])
echo 'int stalsat_one;' >conftest.c
merge='-r -nostdlib -Wl,--force-group-allocation'
for flags in "$merge -flinker-output=nolto-rel" "$merge"; do
  AS_IF([test -n "$OBJCOPY" && $CC $CFLAGS $flags -o conftest.o conftest.c >&AS_MESSAGE_LOG_FD 2>&1],
    [PARTIAL_LINK_FLAGS=$flags; break])
done
rm -f conftest.c conftest.o
AC_MSG_RESULT([${PARTIAL_LINK_FLAGS:-it cannot}])
AS_IF([test -n "$PARTIAL_LINK_FLAGS"], [hide_names=yes],
  [AC_MSG_WARN([without GNU binutils, the static library shows its internal names])
   hide_names=no])
AC_SUBST([hide_names])
AC_SUBST([PARTIAL_LINK_FLAGS])
AM_CONDITIONAL([HIDE_NAMES], [test $hide_names = yes])

# The manual page of the command takes its options from --help.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

# What only the tests need. `make check` names whatever is missing.
AC_DEFUN([STALSAT_TESTS_LACK], [MISSING_FOR_TESTS="$MISSING_FOR_TESTS $1;"])
AC_CHECK_HEADER([CUnit/Basic.h], [], [STALSAT_TESTS_LACK([CUnit (Debian: libcunit1-dev)])])
AC_CHECK_HEADER([ppl_c.h], [], [STALSAT_TESTS_LACK([PPL (Debian: libppl-dev)])])
AC_CHECK_HEADER([z3.h], [], [STALSAT_TESTS_LACK([the library of Z3 (Debian: libz3-dev)])])
AC_CHECK_PROG([Z3], [z3], [z3])
AS_IF([test -z "$Z3"], [STALSAT_TESTS_LACK([z3])])
AC_CHECK_PROG([SMTBMC], [yosys-smtbmc], [yosys-smtbmc])
AS_IF([test -z "$SMTBMC"], [STALSAT_TESTS_LACK([yosys])])
AC_CHECK_PROG([RUMUR], [rumur], [rumur])
AS_IF([test -z "$RUMUR"], [STALSAT_TESTS_LACK([rumur])])
AC_CHECK_PROG([CRACKNUM], [crackNum], [crackNum])
AS_IF([test -z "$CRACKNUM"], [STALSAT_TESTS_LACK([crackNum (Debian: haskell-cracknum-utils)])])
AC_CHECK_PROG([GNU_PARALLEL], [parallel], [parallel])
AS_IF([test -z "$GNU_PARALLEL"], [STALSAT_TESTS_LACK([GNU parallel])])
AC_CHECK_PROG([RSYNC], [rsync], [rsync])
AS_IF([test -z "$RSYNC"], [STALSAT_TESTS_LACK([rsync])])
AC_CHECK_PROGS([PKG_CONFIG], [pkg-config pkgconf])
AS_IF([test -z "$PKG_CONFIG"], [STALSAT_TESTS_LACK([pkg-config (Debian: pkgconf)])])
AM_PATH_PYTHON([3.9], [], [STALSAT_TESTS_LACK([Python 3.9 or later])])
AC_SUBST([MISSING_FOR_TESTS])
AM_CONDITIONAL([CAN_TEST], [test -z "$MISSING_FOR_TESTS"])

# Allocations can be made to fail only where malloc can be replaced and still be reached.
AC_CHECK_FUNC([__libc_malloc])
AM_CONDITIONAL([CAN_FAIL_MALLOC], [test "$ac_cv_func___libc_malloc" = yes])

AC_CONFIG_FILES([Makefile stalsat.pc:packaging/stalsat.pc.in])
AC_OUTPUT
