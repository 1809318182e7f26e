"""Invalid programs, each with a part of the message that it must get.

A `$` stands just before the place that the caret must point to.
"""
TYPES = ("TYPE PAIR = ARRAY (.1..2.) OF CHAR; ROW = ARRAY (.1..4.) OF INTEGER; "
         "BOX = RECORD X: INTEGER END; HUE = (RED, BLUE);\n")
VARIABLES = "VAR I: INTEGER; R: REAL; C: CHAR; S: SET OF HUE; T: PAIR; A: ROW; B: BOX;\n"
SYSTEMS = """\
TYPE M = MONITOR; VAR N: INTEGER; PROCEDURE ENTRY GO; BEGIN END; BEGIN END;
K = CLASS; VAR ENTRY N: INTEGER; ENTRY B: BOX; BEGIN END;
W = PROCESS; PROCEDURE ENTRY GO; BEGIN END; BEGIN END;
"""


def sequential(declarations="", body=""):
    return f"PROGRAM MAIN;\n{TYPES}{declarations}\nBEGIN {body} END.\n", False


def statement(text, routines=""):
    return sequential(f"TYPE LINK = @BOX; {VARIABLES} P: LINK;\n{routines}", text)


def concurrent(declarations="", body=""):
    return f"{TYPES}{SYSTEMS}{declarations}\nBEGIN {body} END.\n", True


def system(text):
    return concurrent(f"TYPE NEW = {text};")


REFUSED_BY_BOTH = [
    (statement("T := $'ABC'"), "this one has 3 characters"),
    (statement("C := $''"), "may not be empty"),
    (statement("C := $'(:128:)'"), "character code"),
    (statement("T := $'AB\n"), "no closing '"),
    (statement("I := $32768"), "at most 32767"),
    (statement("R := $2E38"), "at most 1.7E38"),
    (statement("R := $0.1E-38"), "no digit below"),
    (statement("R := $1. "), "digit after its point"),
    (statement("I := 1 $# "), "'#' has no meaning"),
    (statement("I := 1$\nI := 2"), "expected ';'"),
    (statement("I $= 1"), "':='"),
    (statement("I := 2 * $-1"), "expected an operand"),
    (statement("IF TRUE THEN I := 1; $ELSE"), "ELSE has no IF"),
    (statement("IF 1 < I AND I $< 3 THEN"), "need parentheses"),
    (statement("CASE I OF 1: I := 2$; END"), "no ';' before its 'END'"),
    (statement("S := (.RED$..BLUE.)"), "no ranges"),
    (sequential("CONST K = $-1;"), "no sign"),
    (sequential("VAR I: INTEGER; $CONST K = 1;"), "out of order"),
    (sequential("TYPE Z = RECORD X: CHAR$; END;"), "no ';' before"),
    (sequential("VAR $SET: CHAR;"), "not reserved"),
    (statement("$J := 1"), "'J' is not declared"),
    (statement("I := $HUE"), "is a type"),
    (statement("I := $1.0"), "TRUNC"),
    (statement("R := R $+ 1"), "CONV"),
    (statement("I := I $/ 2"), "DIV"),
    (statement("S := S $+ S"), "union is OR"),
    (statement("IF S $< S THEN"), "cannot be applied"),
    (statement("IF A $<= A THEN"), "cannot be applied"),
    (statement("IF C $IN S THEN"), "cannot be applied"),
    (statement("IF I $IN (..) THEN"), "empty set"),
    (statement("IF $NOT I THEN"), "cannot be applied"),
    (statement("C := $-C"), "cannot be applied"),
    (statement("WHILE $I DO"), "must be BOOLEAN"),
    (statement("T := $'ABCD'"), "string of 2 characters"),
    (statement("S := (.RED, $1.)"), "must be HUE"),
    (statement("S := (.$R.)"), "cannot hold REAL"),
    (statement("$RED := BLUE"), "a variable is needed"),
    (statement("I := A(.$C.)"), "index must be INTEGER"),
    (statement("I := B$(.1.)"), "only an array"),
    (statement("I := B.$Y"), "no field 'Y'"),
    (statement("I := I$@"), "points to nothing"),
    (statement("I := ORD($RED)"), "must be CHAR"),
    (statement("R := SUCC($R)"), "must be an integer, character"),
    (statement("NEW($I)"), "must be a pointer"),
    (statement("$ABS(I)"), "value must be used"),
    (statement("I := $NEW(P)"), "not a function"),
    (statement("$I"), "not a procedure"),
    (statement("I := $ABS(1, 2)"), "takes 1 argument, not 2"),
    (statement("WITH $A DO X := 1"), "WITH needs a record"),
    (statement("CASE I OF $128: END"), "0..127"),
    (statement("CASE I OF 1: ; $1: END"), "already has"),
    (statement("CASE I OF $'A': END"), "must be INTEGER"),
    (statement("CASE $R OF 1: END"), "cannot select"),
    (statement("Q($1)", "PROCEDURE Q(VAR N: INTEGER); BEGIN END;"), "a variable is needed"),
    (statement("Q($R)", "PROCEDURE Q(N: UNIV INTEGER); BEGIN END;"), "2 bytes, not 8"),
    (statement("Q($T(.1.))", "PROCEDURE Q(N: UNIV CHAR); BEGIN END;"), "2 bytes, not 1"),
    (statement("Q($P)", "PROCEDURE Q(N: UNIV INTEGER); BEGIN END;"), "pointer"),
    (statement("Q($R + R)", "PROCEDURE Q(N: UNIV ROW); BEGIN END;"), "must be a variable"),
    (statement("Q($'AB')", "PROCEDURE Q(N: UNIV CHAR); BEGIN END;"), "must be a variable"),
    (statement("", "PROCEDURE Q(N: LINK); BEGIN $N@.X := 1 END;"), "without VAR"),
    (statement("", "PROCEDURE Q(N: BOX); BEGIN WITH N DO $X := 1 END;"), "without VAR"),
    (statement("", "PROCEDURE Q($N: UNIV LINK); BEGIN END;"), "UNIV parameter"),
    (statement("$F := 1", "FUNCTION F: INTEGER; BEGIN END;"), "cannot be assigned"),
    (sequential("VAR X: ROW; Y: ARRAY (.1..4.) OF INTEGER;", "X := $Y"), "must be ROW"),
    (sequential("CONST K = 'AB'; VAR C: CHAR;", "C := K$(.1.)"), "cannot be indexed"),
    (sequential("VAR X, $X: CHAR;"), "already declared, on line 3"),
    (sequential("PROCEDURE Q(ROW: $ROW); BEGIN END;"), "its own declaration"),
    (sequential("TYPE Z = $5..1;"), "lower bound"),
    (sequential("TYPE Z = 1..$'A';"), "upper bound"),
    (sequential("TYPE Z = SET OF $INTEGER;"), "0..127"),
    (sequential("TYPE Z = ARRAY (.$1..3.) OF CHAR;"), "even length"),
    (sequential("TYPE Z = ARRAY (.$REAL.) OF REAL;"), "indices"),
    (sequential("TYPE Z = $ARRAY (.1..16334.) OF INTEGER;"), "32668 bytes"),
    (sequential("TYPE Z = RECORD X: $(UP, DOWN) END;"), "inside a record"),
    (sequential("TYPE Z = RECORD X: $@BOX END;"), "inside a record"),
    (sequential("TYPE Z = RECORD CASE X: $CHAR OF '(:1:)': (Y: CHAR) END;"), "0..15"),
    (sequential("TYPE Z = RECORD CASE X: HUE OF RED: (Y: HUE); $RED: (V: HUE) END;"), "another"),
    (sequential("TYPE Z = @$LATER;"), "no type 'LATER'"),
    (sequential("TYPE Z = $RED;"), "not a type"),
    (sequential("CONST K = $HUE;"), "not a constant"),
    (sequential("PROCEDURE $Q; FORWARD;"), "never comes"),
    (sequential("PROCEDURE Q(X: HUE); FORWARD; PROCEDURE $Q(X: HUE); BEGIN END;"), "just"),
    (sequential("PROCEDURE Q; $PROCEDURE V; BEGIN END; BEGIN END;"), "inside another"),
    (sequential("PROCEDURE Q($X: 1..2); BEGIN END;"), "by its name"),
    (sequential("FUNCTION F(VAR $X: HUE): HUE; BEGIN END;"), "function cannot have VAR"),
    (sequential("FUNCTION F: $BOX; BEGIN END;"), "cannot return"),
    (sequential("FUNCTION $F; BEGIN END;"), "needs a result type"),
    (concurrent("PROCEDURE Q; BEGIN $Q END;"), "forbids recursion"),
    (concurrent("FUNCTION F: CHAR; BEGIN F := $F END;"), "forbids recursion"),
    (concurrent("PROCEDURE Q; $FORWARD;"), "forbids recursion"),
    (system("CLASS; VAR X: $NEW; BEGIN END"), "its own declaration"),
    (system("CLASS; PROCEDURE ENTRY Q; BEGIN END; BEGIN $Q END"), "only from outside"),
    (concurrent("VAR I: CHAR; X: PROCESS; BEGIN $I := 'A' END;"), "no access to 'I'"),
    (concurrent("VAR X: M; I: INTEGER;", "I := X.$N"), "not an ENTRY"),
    (concurrent("VAR X: K;", "$X.N := 1"), "only its own class"),
    (concurrent("VAR X, Y: M;", "$X := Y"), "cannot be assigned"),
    (concurrent("VAR X, Y: M;", "IF X $= Y THEN"), "cannot be applied"),
    (concurrent("VAR X: M; I: INTEGER;", "IO($X, I, 1)"), "plain data"),
    (concurrent("VAR X: BOX;", "INIT $X"), "INIT needs"),
    (system("PROCESS (X: M); BEGIN INIT $X END"), "where it is declared"),
    (system("PROCESS ($X: K); BEGIN END"), "cannot share"),
    (system("MONITOR ($X: K); BEGIN END"), "cannot share"),
    (system("CLASS ($X: W); BEGIN END"), "a process cannot be a parameter"),
    (system("CLASS ($X: ROW); BEGIN END"), "array or record"),
    (system("CLASS (VAR $X: CHAR); BEGIN END"), "cannot have VAR"),
    (system("CLASS; +$100 BEGIN END"), "only a process"),
    (system("CLASS; VAR $Q: QUEUE; BEGIN END"), "only a monitor"),
    (system("PROCESS; VAR $X: W; BEGIN END"), "only the initial process"),
    (system("MONITOR; VAR ENTRY $X: CHAR; BEGIN END"), "only a class"),
    (system("CLASS; VAR ENTRY $X: M; BEGIN END"), "ENTRY variable cannot"),
    (system("MONITOR; PROCEDURE ENTRY Q(VAR $X: QUEUE); BEGIN END; BEGIN END"), "entry routine"),
    (system("RECORD X: $CLASS; BEGIN END END"), "inside a record"),
    (system("RECORD $CASE X: HUE OF RED: (Y: CHAR) END"), "no variants"),
    (system("$@BOX"), "no pointers"),
    (concurrent("PROCEDURE Q; VAR $X: M; BEGIN END;"), "permanent"),
    (concurrent("PROGRAM Q($X: M);"), "parameter of a program"),
    (concurrent("PROGRAM Q(X: ROW); ENTRY $LATER;"), "no entry routine 'LATER'"),
    (concurrent("PROCEDURE V; BEGIN END; PROGRAM Q(X: ROW); ENTRY $V;"), "not an entry"),
    (system("$PROCESS; +32700 BEGIN END"), "too much stack"),
]

# SOLO's compilers let these through, though they break the access rights or cannot run.
REFUSED_HERE_ONLY = [
    (concurrent("VAR X: W;", "X.$GO"), "entries of a process"),
    (concurrent("VAR X: K;", "WITH X.B DO $X := 1"), "only its own class"),
    (system("PROCESS; VAR $X: ARRAY (.HUE.) OF W; BEGIN END"), "only the initial process"),
    (system("MONITOR; VAR X, Y: QUEUE; BEGIN $X := Y END"), "cannot be assigned"),
    (statement("FOR $R := 1.0 TO 2.0 DO"), "cannot count"),
    (statement("FOR I := 1 TO $2.0 DO"), "last value"),
]


def programs(faults):
    return [(text.replace("$", ""), is_concurrent) for (text, is_concurrent), _ in faults]
