* Calling procedures, functions and classes.
*
* A frame, from low addresses to high; LOCAL_BASE points at its line:
*
*     temporaries  variables  line  old S  old B  old G  old Q  parameters  function result
*
* A call of a class or monitor has the component's address as its deepest parameter.

FRAME_LINE      EQU     0
FRAME_S         EQU     1
FRAME_B         EQU     2
FRAME_G         EQU     3
FRAME_Q         EQU     4
FRAME_CONSTANTS EQU     5                       ; only in a sequential program's frame

* FUNCVALUE kind: makes room for a function's result. Bit 8 of the kind says that it is a real,
* and bit 16 that a component's address is already on the stack, and must stay on top.
OP_FUNCVALUE    LDA     1,BR
                PASS    1
                RMO     S,B
                LDE     0,BR
                LDX     =-1
                TABZ    12
                LDX     =-REAL_WORDS
                RAD     X,S
                LDX     =0
                TABZ    11
                BRU     .component
                RMO     S,B
                STX     0,BR
                NEXT
.component      STX     0,BR
                RMO     S,B
                STE     0,BR
                NEXT

* INITCLASS and INITMON length, distance: component parameters -> component return address.
* The parameters are moved to the words after the component's base, and then it is a CALL.
OP_INITCLASS
OP_INITMON      LDA     1,BR
                LRA     1
                RMO     A,X
                RMO     S,E
                RAD     X,S
                RMO     S,B
                LDA     0,BR
                TO_REAL
                RIN     A,B
                COUNT_UP
                SNZ     X
                BRU     .call
.move           REX     B,E
                LDA     0,X,BR
                REX     B,E
                STA     0,X,BR
                BIX     .move
.call           RMO     M,B
                PASS    1

* CALL distance: -> return address
OP_CALL         LDA     1,BR
                ARA     1
                RAD     M,A

* Pushes the address after the operand, and goes on at the real address in A.
CALL_ADDRESS    REX     A,M
                RIN     A,A
                TO_VIRTUAL
                PUSH
                NEXT

                POOL

* Fails unless the gap between heap and stack is as many bytes as the operand says.
* Out: X = the virtual address in S.
CHECK_STACK     MACRO   OPERAND
                RMO     S,A
                OWN_TO_VIRTUAL
                RMO     A,X
                @SUB    HEAPTOP
                CPL     \OPERAND,BR
                SGE
                BRU     =STACK_LIMIT
                ENDM

* Completes the frame that a call began. In: X = the virtual address in S. The operand, and the one
* after it, are the bytes to pop on return, counted from old S's place, and the line.
PUSH_FRAME      MACRO   OPERAND
                RMO     X,A
                SUB     =2*(FRAME_Q-FRAME_S)
                ADD     \OPERAND,BR
                RMO     A,E
                LDA     \OPERAND+1,BR
                LDX     =-FRAME_Q
                RAD     X,S
                RMO     S,B
                DST     FRAME_LINE,BR
                @LDA    LOCAL_BASE
                OWN_TO_VIRTUAL
                STA     FRAME_B,BR
                RMO     L,A
                TO_VIRTUAL
                STA     FRAME_G,BR
                RMO     S,A
                @STA    LOCAL_BASE
                ENDM

* Makes room for the variables, whose length is the last of four operands.
PUSH_VARIABLES  MACRO
                RMO     M,B
                LDA     3,BR
                LRA     1
                RSU     A,S
                PASS    4
                ENDM

* Enters a routine of a class or monitor, whose address becomes G.
ENTER_COMPONENT MACRO
                CHECK_STACK 1
                PUSH_FRAME 2
                LDA     FRAME_S,BR
                OWN_TO_REAL
                RDE     A,B
                LDA     0,BR
                TO_REAL
                RMO     A,L
                PUSH_VARIABLES
                ENDM

* ENTER space needed, bytes to pop, line, bytes of variables: return address -> frame
OP_ENTER        CHECK_STACK 1
                PUSH_FRAME 2
                PUSH_VARIABLES
                NEXT

* BEGINCLASS and ENTERCLASS, with the operands of ENTER
OP_BEGINCLASS
OP_ENTERCLASS   ENTER_COMPONENT
                NEXT

                POOL

* ENDCLASS and EXITCLASS: parameters frame ->
OP_ENDCLASS
OP_EXITCLASS
LEAVE_COMPONENT @LDX    LOCAL_BASE
                @LDA    FRAME_G,X
                TO_REAL
                RMO     A,L

* EXIT: the same for a procedure or function, whose G is its caller's.
OP_EXIT         @LDA    LOCAL_BASE
                RMO     A,B
                LDA     FRAME_S,BR
                OWN_TO_REAL
                RMO     A,S
                LDA     FRAME_B,BR
                OWN_TO_REAL
                @STA    LOCAL_BASE
                LDA     FRAME_Q,BR
                TO_REAL
                RMO     A,M
                NEXT

                POOL
