# Usage: awk -v version=VERSION -f man.awk SOURCE TEMPLATE
#
# Makes a manual page from its template. The line @OPTIONS@ becomes the options in SOURCE, which is
# the output of --help. The line @DECLARATIONS@ becomes those in SOURCE, which is the header.

function escape(text) {
  gsub(/\\/, "\\e", text)
  gsub(/-/, "\\-", text)
  gsub(/\^/, "\\(ha", text)
  return text ~ /^[.']/ ? "\\&" text : text
}

function trim(text) {
  gsub(/^ +| +$/, "", text)
  return text
}

# An option's line is indented. Its help follows after a gap, or after the last flag.
function print_option(line,    flags) {
  match(line, /^ +(-[^ ]+( [A-Z][A-Z0-9]*)?,? ?)+/)
  flags = substr(line, 1, RLENGTH)
  if (match(line, /[^ ]  /))
    flags = substr(line, 1, RSTART)
  print ".TP\n\\fB" escape(trim(flags)) "\\fR"
  if (length(line) > length(flags))
    print escape(trim(substr(line, length(flags) + 1)))
}

function print_options(    i, begun) {
  for (i = 1; i <= count; i++) {
    if (source[i] ~ /^ +-/) {
      begun = 1
      print_option(source[i])
    } else if (begun && source[i] != "") {
      if (source[i] !~ /^ / && source[i - 1] ~ /^$|^ |\.$/)
        print ".PP"
      print escape(trim(source[i]))
    }
  }
}

# Joins the comment that starts at line `at`, and moves `at` past it. Lines that it indents, and
# empty ones, keep their shape.
function read_comment(    line, text, last, is_display, was_display) {
  do {
    line = source[at++]
    last = sub(/ *\*\/$/, "", line)
    sub(/^(\/\*| \*) ?/, "", line)
    is_display = line ~ /^  /
    if (is_display != was_display)
      text = text (is_display ? ".sp\n.nf\n" : ".fi\n.sp\n")
    was_display = is_display
    if (line != "")
      text = text escape(line) "\n"
  } while (!last)
  return text (was_display ? ".fi\n" : "")
}

# Paragraphs of the header: a comment alone is a heading, and any other describes the code below it.
function print_declarations(    comment, title_end, follows_title) {
  for (at = 1; at <= count && source[at] !~ /^extern "C"/; at++)
    continue
  for (at += 2; at <= count && source[at] !~ /^#ifdef __cplusplus/;) {
    if (source[at] == "") {
      at++
      continue
    }
    comment = source[at] ~ /^\/\*/ ? read_comment() : ""
    if (source[at] == "") {
      title_end = index(comment, "\n")
      printf ".SS %s", substr(comment, 1, title_end)
      comment = substr(comment, title_end + 1)
      sub(/^\.sp\n/, "", comment)
      printf "%s", comment
      follows_title = comment == ""
      continue
    }
    print (follows_title ? "" : ".PP\n") ".nf\n.ft B"
    follows_title = 0
    for (; source[at] != "" || source[at + 1] ~ /^ /; at++)
      print "\\&" escape(source[at])
    print ".ft\n.fi"
    if (comment != "")
      printf ".RS 4\n%s.RE\n", comment
  }
}

NR == FNR { source[++count] = $0; next }
$0 == "@OPTIONS@" { print_options(); next }
$0 == "@DECLARATIONS@" { print_declarations(); next }
{ gsub(/@VERSION@/, version); print }
