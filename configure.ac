AC_PREREQ([2.69])
AC_INIT([stalsat], [0.1.0])
AC_CONFIG_SRCDIR([src/base/vec.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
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

# What the product needs.
AC_SEARCH_LIBS([log], [m])
AC_CHECK_HEADER([gmp.h], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([cannot link with GMP])])
AC_CHECK_HEADER([flint/fmpq.h], [],
  [AC_MSG_ERROR([FLINT is missing (Debian: libflint-dev and libmpfr-dev)])])
AC_SEARCH_LIBS([fmpq_add], [flint], [], [AC_MSG_ERROR([cannot link with FLINT])])
AC_CHECK_HEADER([ccadical.h], [], [AC_MSG_ERROR([CaDiCaL is missing (Debian: libcadical-dev)])])
AC_CHECK_LIB([cadical], [ccadical_init], [LIBS="-lcadical -lstdc++ -lm $LIBS"],
  [AC_MSG_ERROR([cannot link with CaDiCaL and the C++ library (Debian: g++)])], [-lstdc++ -lm])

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
AM_PATH_PYTHON([3.9], [], [STALSAT_TESTS_LACK([Python 3.9 or later])])
AC_SUBST([MISSING_FOR_TESTS])
AM_CONDITIONAL([CAN_TEST], [test -z "$MISSING_FOR_TESTS"])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
