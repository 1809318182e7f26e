"Reals, shown bit for bit: rounding, cancellation, the largest and the least, and zeros."

type tester = process
var out: typewriter; zero, one, third, ulp, huge, tiny, dirty: real;

  procedure make(var x: univ realwords; first, second, third, fourth: integer);
  begin x[1] := first; x[2] := second; x[3] := third; x[4] := fourth end;

  procedure compare(title: heading; x, y: real);
  begin
    with out do begin
      head(title); int(x < y); int(x = y); int(x > y); int(x >= y); int(x <> y); int(x <= y)
    end
  end;

  function half(x: real): real;
  begin half := x / 2.0 end;

begin
  init out;
  zero := 0.0; one := 1.0; third := one / 3.0;
  make(ulp, 9472, 0, 0, 0); "the last place of 1.0"
  make(huge, 32767, -1, -1, -1);
  make(tiny, 128, 0, 0, 0);
  make(dirty, 77, 1, 2, 3); "zero, since its exponent is"
  with out do if key = 'Z' then begin
    head('CLEAN ZEROS:'); bits(-zero); bits(-dirty); bits(abs(dirty));
    finish
  end else begin
    head('CONV: '); bits(conv(0)); bits(conv(1)); bits(conv(-1)); bits(conv(16384));
    head('CONV: '); bits(conv(32767)); bits(conv(-32767 - 1)); bits(conv(-12345));
    head('TRUNC:'); int(trunc(zero)); int(trunc(0.999)); int(trunc(-0.999)); int(trunc(one));
    int(trunc(-7.5)); int(trunc(32767.9)); int(trunc(-32767.9)); int(trunc(tiny));
    head('NEGATE: '); bits(-third); bits(-(-third));
    head('ABS:'); bits(abs(third)); bits(abs(-third)); bits(abs(zero));
    head('ADD:'); bits(one + one); bits(third + 1000.0); bits(1000.0 + (-third));
    head('ADD ZERO: '); bits(third + zero); bits(zero + third); bits(zero + zero);
    head('ADD THE LAST PLACE: '); bits(one + ulp); bits(one + half(ulp)); bits(one + ulp / 4.0);
    head('ADD FAR APART:'); bits(huge + tiny); bits(tiny + one);
    head('ROUND UP TO TWO:'); bits((2.0 - ulp) + half(ulp));
    head('SUBTRACT: '); bits(third - third); bits(2.0 - 3.0); bits(zero - third);
    head('CANCEL: '); bits((one + ulp) - one); bits(one - (one + ulp)); bits(one - ulp);
    head('MULTIPLY: '); bits(third * 3.0); bits(third * (-third)); bits((-1.5) * (-1.5));
    head('MULTIPLY: '); bits(zero * huge); bits(huge * tiny); bits(huge * one);
    head('DIVIDE: '); bits(third); bits((-2.0) / 3.0); bits(one / (-10.0));
    head('DIVIDE: '); bits(zero / third); bits(huge / huge); bits(tiny / one);
    head('DIVIDE: '); bits(one / (one + ulp)); bits((2.0 - ulp) / (one + ulp));
    compare('ONE, ONE: ', one, one);
    compare('ONE, A BIT MORE:', one, one + ulp);
    compare('HUGE, TINY: ', huge, tiny);
    compare('-ONE, ONE:', -one, one);
    compare('ZERO, -TINY:', zero, -tiny);
    compare('-ONE, -THIRD: ', -one, -third);
    compare('-ONE, A BIT LESS: ', -one, -one - ulp);
    compare('-THIRD, -THIRD: ', -third, -third);
    head('DIRTY ZERO: '); bits(dirty * one); bits(one + dirty); int(trunc(dirty));
    finish
  end
end;

var child: tester;
begin init child end.
