#include "pascal/hints.h"

#include <string.h>

enum { SEQUENTIAL = 1, CONCURRENT = 2, BOTH = SEQUENTIAL | CONCURRENT };

// The first row that has the key and the language counts. Keys are separated by spaces.
// clang-format off
static const struct hint {
    unsigned languages;
    const char *keys;
    const char *text;
} hints[] = {
    // Input and output
    {CONCURRENT, "WRITELN WRITE PRINT PRINTF PRINTLN PUTS PUTCHAR PUT_LINE COUT SYSTEM DISPLAY",
     "begin with {$include console}, declare and INIT `out: console`, pass it to each process,\n"
     "and write out.say('Hello$') or out.say1('n is #$ ', n)"},
    {CONCURRENT, "READLN READ SCANF GETCHAR CIN INPUT ACCEPT",
     "begin with {$include console}, declare and INIT `out: console`, and write out.ask('n? $', n)"},
    {SEQUENTIAL, "WRITELN PRINT PRINTF PRINTLN PUTS PUTCHAR COUT SYSTEM WRITE() DISPLAY()",
     "a sequential program writes a character at a time: write('A'); write(nl). hello.pas and\n"
     "primes.pas, among the examples, write strings and numbers. A concurrent program, which has\n"
     "no PROGRAM heading, can use {$include console}"},
    {SEQUENTIAL, "READLN SCANF GETCHAR CIN EOF EOLN READ()",
     "read(c) reads one character: nl ends a line, and em ends the input"},
    {CONCURRENT, "CONSOLE.WRITELN CONSOLE.WRITE CONSOLE.PRINT CONSOLE.PRINTLN CONSOLE.PRINTF "
                 "CONSOLE.LOG CONSOLE.READLN CONSOLE.READ CONSOLE.SAY() CONSOLE.SAY1() CONSOLE.SAY2() "
                 "CONSOLE.SAY3()",
     "a console has say(text), say1(text, a), say2(text, a, b) and say3 for integers,\n"
     "sayreal(text, x, decimals), sayline(linebuffer), and ask(prompt, n), askreal and askline"},
    {BOTH, "field-width",
     "an argument has no :width. In the library, linebuffer.addint(n, width) pads a number"},

    // The library's names
    {CONCURRENT, "CONSOLE CONSOLETEXT LINEBUFFER", "it is in the library: begin with {$include console}"},
    {CONCURRENT, "FIFO QUEUES FIFOLENGTH", "it is in the library: begin with {$include fifo}"},
    {CONCURRENT, "BOUNDEDBUFFER CHANNEL CHAN BLOCKINGQUEUE",
     "begin with {$include buffer}, for the monitor type `boundedbuffer`"},
    {CONCURRENT, "SEMAPHORE SEM SEM_T BINARYSEMAPHORE SEM_WAIT SEM_POST SEM_INIT INITIALSEM",
     "begin with {$include semaphore}; then `s: semaphore`, init s(1), s.wait and s.signal"},
    {CONCURRENT, "P() V() DOWN() UP() SEMAPHORE.P SEMAPHORE.V SEMAPHORE.ACQUIRE SEMAPHORE.RELEASE "
                 "SEMAPHORE.DOWN SEMAPHORE.UP SEMAPHORE.POST SEMAPHORE.LOCK SEMAPHORE.UNLOCK",
     "the library's semaphore, from {$include semaphore}, has s.wait and s.signal"},
    {CONCURRENT, "RANDOM RANDOMIZE RAND SRAND RANDINT GENERATOR",
     "begin with {$include random}; then `dice: generator`, init dice(seed) and dice.between(1, 6)"},
    {CONCURRENT, "ASSERT word:ASSERT CHECK CHECKER",
     "begin with {$include check}; then `check: checker` and check.that(x > 0)"},

    // Monitors and processes
    {CONCURRENT, "CONDITION COND CONDVAR CONDITIONVARIABLE PTHREAD_COND_T",
     "a monitor's process waits in a QUEUE, with delay(q) and continue(q). A queue holds one\n"
     "process: for many, use {$include fifo}"},
    {CONCURRENT, "SIGNAL SIGNALC CSIGNAL NOTIFY RESUME WAKEUP PTHREAD_COND_SIGNAL QUEUE.SIGNAL "
                 "QUEUE.NOTIFY QUEUE.CONTINUE",
     "write continue(q), as the last thing that the entry does: it also leaves the monitor"},
    {CONCURRENT, "SIGNALALL SIGNAL_ALL NOTIFYALL NOTIFY_ALL BROADCAST CBROADCAST QUEUE.SIGNALALL "
                 "QUEUE.NOTIFYALL QUEUE.NOTIFY_ALL QUEUE.BROADCAST wake-all",
     "CONTINUE wakes one process and leaves the monitor. To wake all, let each woken process\n"
     "continue the next, after its own DELAY"},
    {CONCURRENT, "WAIT()",
     "to wait in a queue, write delay(q); on a semaphore, s.wait. WAIT alone waits for the\n"
     "clock's next second"},
    {CONCURRENT, "WAITC CWAIT AWAIT word:AWAIT PTHREAD_COND_WAIT QUEUE.WAIT QUEUE.AWAIT QUEUE.DELAY",
     "to wait in a queue, write `if not ready then delay(q)`"},
    {CONCURRENT, "NONEMPTY QUEUE.QUEUE QUEUE.EMPTY QUEUE.ISEMPTY QUEUE.LENGTH QUEUE.COUNT",
     "empty(q) tells whether no process waits in a queue"},
    {CONCURRENT, "SLEEP USLEEP PAUSE YIELD THREAD.SLEEP DELAY()",
     "WAIT waits for the clock's next second: `for i := 1 to n do wait`. DELAY is for a queue"},
    {CONCURRENT, "TIME NOW CLOCK GETTICKCOUNT", "REALTIME gives the seconds since the start"},
    {CONCURRENT, "MUTEX LOCK UNLOCK REENTRANTLOCK PTHREAD_MUTEX_T word:SYNCHRONIZED word:ATOMIC "
                 "word:VOLATILE word:SHARED word:REGION",
     "put shared variables in a MONITOR: one process at a time is in its ENTRY routines"},
    {CONCURRENT, "THREAD TTHREAD RUNNABLE FORK SPAWN COBEGIN COEND PARBEGIN PAREND PTHREAD_CREATE "
                 "word:COBEGIN word:COEND word:PARBEGIN word:PAREND word:THREAD word:TASK "
                 "PROCESS.START PROCESS.RUN PROCESS.CREATE START()",
     "declare `type worker = process(...); begin ... end;` and `var w: worker;`. Then\n"
     "init w(...) starts it"},
    {CONCURRENT, "JOIN PTHREAD_JOIN PROCESS.JOIN PROCESS.WAITFOR",
     "nothing waits for a process to end: let it signal a semaphore, from {$include semaphore}"},
    {CONCURRENT, "NEW word:NEW word:CONSTRUCTOR assigned-component",
     "a component is a variable, and `init x(arguments)` starts it. A queue starts empty"},
    {CONCURRENT, "word:PUBLIC word:PRIVATE word:PROTECTED word:EXPORT word:EXPORTS entry-routine",
     "what others may call is written `procedure entry name`; all else is private"},
    {CONCURRENT, "entry-variable",
     "give the monitor a `function entry` or `procedure entry` that does the whole job"},
    {CONCURRENT, "own-entry",
     "move the work to a routine without ENTRY, declared earlier, and call that from both"},
    {CONCURRENT, "outer-variable",
     "there are no global variables: keep the data in a monitor, and pass that as a parameter,\n"
     "as in `type worker = process(shared: counter);` and `init w(total)`"},
    {CONCURRENT, "outer-routine",
     "declare the routine inside the type that uses it, or make it the entry of a class"},
    {CONCURRENT, "system-type",
     "a monitor, class or process is a type: `type name = monitor(parameters); ... begin ... end;`.\n"
     "Declare a variable of that type, and start it with INIT"},
    {CONCURRENT, "type-as-value", "declare a variable of this type, and use the variable"},
    {CONCURRENT, "word:INITIALIZATION word:INITIALIZE initial-statement",
     "a monitor, class or process ends with `begin ... end;`, which INIT runs. It may be empty"},
    {CONCURRENT, "main-block",
     "a program ends with `var` for its monitors and processes, and `begin init ... end.`"},
    {CONCURRENT, "program-heading",
     "leave it out: a concurrent program begins with its constants and types"},
    {CONCURRENT, "continue-in-routine",
     "CONTINUE belongs in the entry itself, as the last thing that it does"},
    {CONCURRENT, "after-continue",
     "CONTINUE also leaves the monitor, so do all else before it. To wake a second process, let\n"
     "the first do it"},
    {CONCURRENT, "no-init",
     "the block that declares a class, monitor or process starts it: `init x(arguments)`"},
    {CONCURRENT, "console-text", "end it with $, and add a space if that makes its length odd"},
    {SEQUENTIAL, "WAIT DELAY CONTINUE QUEUE REALTIME IO CONDITION SIGNAL SLEEP SEMAPHORE CONSOLE "
                 "COBEGIN COEND word:COBEGIN word:COEND",
     "this was read as a sequential program. A concurrent one has no PROGRAM heading"},
    {SEQUENTIAL, "program-parameters", "the heading names no files: write `program name;`"},

    // Types and declarations
    {BOTH, "STRING word:STRING ANSISTRING SHORTSTRING",
     "a string is an array of an even number of characters: `type name = array [1..20] of char;`"},
    {BOTH, "INT LONG SHORT LONGINT SHORTINT SMALLINT WORD BYTE CARDINAL INT64 NATURAL",
     "the one type of whole numbers is INTEGER, from -32767 to 32767"},
    {BOTH, "FLOAT DOUBLE SINGLE EXTENDED", "the one type of fractions is REAL"},
    {BOTH, "BOOL", "the type is called BOOLEAN"},
    {BOTH, "MAXINT", "the largest integer is 32767"},
    {BOTH, "word:INT word:LONG word:FLOAT word:DOUBLE word:BOOL word:LET word:STATIC word:FINAL "
           "inner-variable",
     "variables are declared before the block's BEGIN, with the name first: `var i: integer;`"},
    {BOTH, "word:VOID word:DEF word:FUNC word:PROC word:METHOD",
     "a routine is `procedure name(x: integer); begin ... end;`, or `function name: integer;`"},
    {BOTH, "word:STRUCT word:OBJECT word:TYPEDEF word:ENUM",
     "write `type pair = record x, y: integer end;` or `type colour = (red, green);`"},
    {BOTH, "word:USES word:IMPORT word:UNIT word:USING word:PACKAGE word:INCLUDE #INCLUDE",
     "there are no modules: {$include NAME} takes in a file, or a unit of the library"},
    {BOTH, "#DEFINE", "write `const n = 10;`"},
    {BOTH, "word:PACKED", "leave PACKED out: an array of characters is always packed"},
    {BOTH, "word:FILE word:TEXTFILE", "there are no file types"},
    {CONCURRENT, "NIL NULL DISPOSE MALLOC",
     "Concurrent Pascal has no pointers: use an array, and indices into it"},
    {SEQUENTIAL, "NULL", "it is called NIL"},
    {SEQUENTIAL, "DISPOSE FREE", "mark(level) and release(level) give back all that NEW has taken since"},
    {BOTH, "constant-expression",
     "nothing is computed in a declaration: write the number, as in `const n = 5; last = 4;`, or\n"
     "count from 1: `array [1..n]`"},
    {BOTH, "initial-value",
     "a variable has no value in its declaration: assign one after the block's BEGIN"},
    {BOTH, "typed-constant", "a constant takes the type of its value: `const n = 10;`"},
    {BOTH, "array-size", "an array has a first and a last index: `array [1..10] of integer`"},
    {BOTH, "name-as-type", "names ignore case, so the variable and its type need different names"},
    {BOTH, "parameter-type", "declare the type first, as in `type row = array [1..9] of integer;`"},
    {BOTH, "parameter-list", "parameters are written `(a, b: integer; var c: char)`"},
    {BOTH, "constant-parameter", "leave it out: a parameter without VAR is a constant"},
    {BOTH, "function-result", "use a procedure with a VAR parameter"},
    {BOTH, "string-length", "pad the string with spaces to the length of the array"},
    {BOTH, "string-join", "strings cannot be joined: copy their characters one at a time"},

    // Statements
    {BOTH, "INC ++ +=", "write it out: x := x + 1"},
    {BOTH, "DEC -- -=", "write it out: x := x - 1"},
    {BOTH, "*= /= %=", "write it out, as in x := x * 2"},
    {BOTH, "RESULT RETURN word:RETURN EXIT",
     "a routine runs to its END, and a function assigns its value to its own name: `f := x`"},
    {CONCURRENT, "CONTINUE()",
     "continue(q) resumes the process in a queue. To skip the rest of a loop's body, use IF"},
    {BOTH, "BREAK word:GOTO word:LABEL HALT",
     "there is no jump out of a loop or round it: test a BOOLEAN in WHILE, UNTIL or IF"},
    {CONCURRENT, "LOOP FOREVER word:LOOP word:FOREVER", "an endless loop is `cycle ... end`"},
    {BOTH, "SKIP PASS", "to do nothing, write nothing"},
    {BOTH, "word:ELIF word:ELSIF word:ELSEIF", "write ELSE IF"},
    {BOTH, "ENDIF FI OD ENDWHILE ENDFOR word:ENDIF word:FI word:OD word:ENDWHILE word:ENDFOR "
           "named-end",
     "END stands alone, and closes a BEGIN. IF, WHILE and FOR govern one statement, with no END"},
    {BOTH, "word:OTHERWISE word:DEFAULT case-else",
     "a CASE has no arm for other values: test for them first, as in `if x in [1, 2] then case ...`"},
    {BOTH, "label-range", "list each label: `1, 2, 3:`"},
    {BOTH, "word:SWITCH", "write `case x of 1: ...; 2, 3: ... end`"},
    {BOTH, "word:TRY word:RAISE word:THROW word:CATCH word:EXCEPT",
     "there are no exceptions: tell of a failure in a VAR parameter"},
    {BOTH, "word:STEP word:BY for-loop",
     "write `for i := 1 to n do`, or DOWNTO. For any other step, use WHILE"},
    {BOTH, "do-while", "write `repeat ... until done`"},
    {BOTH, "braces }", "{ } is a comment: statements are grouped by BEGIN and END"},
    {BOTH, "early-end", "an END above may be one too many, or lack its BEGIN"},
    {BOTH, "early-period", "only the program's last END has a period; the others have a semicolon"},

    // Expressions and symbols
    {BOTH, "//", "a comment stands between { and }"},
    {BOTH, "double-quotes `", "a string stands between single quotes: 'text'"},
    {BOTH, "==", "equality is ="},
    {BOTH, "!=", "inequality is <>"},
    {BOTH, "=> =<", "write >= and <="},
    {BOTH, "&& || | !", "write AND, OR and NOT, with comparisons in parentheses: (a < b) and (b < c)"},
    {BOTH, "%", "the remainder is MOD"},
    {BOTH, "** SQR POW POWER", "multiply: x * x"},
    {BOTH, "<< >> word:SHL word:SHR", "there are no shifts: multiply by a power of two, or use DIV"},
    {BOTH, "word:XOR", "for booleans, write a <> b"},
    {BOTH, "->", "a field is reached by `r.field`, or through a pointer by `p@.field`"},
    {BOTH, "?", "there is no conditional expression: use an IF statement"},
    {BOTH, "#10 \\", "a character code stands inside the quotes: '(:10:)'"},
    {BOTH, "$", "numbers are decimal"},
    {BOTH, "ODD", "write x mod 2 <> 0"},
    {BOTH, "ROUND", "write trunc(x + 0.5), for x that is not negative"},
    {BOTH, "MIN MAX", "use IF: `if a > b then m := a else m := b`"},
    {BOTH, "SQRT SIN COS EXP LN ARCTAN",
     "the standard functions are ABS, SUCC, PRED, ORD, CHR, CONV and TRUNC"},
    {BOTH, "LENGTH STRLEN SIZEOF HIGH LOW", "an array does not know its length: declare a constant for it"},
    {BOTH, "ORD()", "ORD takes only a character: for other types, use CASE or a UNIV parameter"},
    {BOTH, "type-cast", "there are no casts: CONV, TRUNC, ORD and CHR convert"},
    {BOTH, "round-index", "an index stands in brackets: a[i]"},
    {BOTH, "inner-sign", "a sign after an operator needs parentheses: 2 * (-1)"},
};
// clang-format on

static bool has_key(const char *keys, const char *key)
{
    while (*keys) {
        size_t length = strcspn(keys, " ");
        if (strncmp(keys, key, length) == 0 && !key[length]) {
            return true;
        }
        keys += length + (keys[length] == ' ');
    }
    return false;
}

const char *hint_for(const char *key, bool concurrent)
{
    for (size_t i = 0; key && i < sizeof hints / sizeof *hints; i++) {
        if (hints[i].languages & (concurrent ? CONCURRENT : SEQUENTIAL) &&
            has_key(hints[i].keys, key)) {
            return hints[i].text;
        }
    }
    return NULL;
}

// A slip adds, drops or changes a letter, or swaps two.
static bool is_within(const char *a, const char *b, int slips)
{
    while (*a && *a == *b) {
        a++;
        b++;
    }
    if (*a == *b || slips == 0) {
        return *a == *b;
    }
    bool swapped = *a && *b && a[0] == b[1] && a[1] == b[0];
    return (*a && is_within(a + 1, b, slips - 1)) || (*b && is_within(a, b + 1, slips - 1)) ||
           (*a && *b && is_within(a + 1, b + 1, slips - 1)) ||
           (swapped && is_within(a + 2, b + 2, slips - 1));
}

bool is_misspelling(const char *word, const char *wanted)
{
    return word[0] && word[1] && is_within(word, wanted, strlen(wanted) > 6 ? 2 : 1);
}
