"One key chooses a limit of the kernel, which is approached and then passed."

type
  small = process begin end;
  gate = monitor begin end;
  twenty = process(a, b, c, d, e: real); begin end;
  toomany = process(a, b, c, d, e: real; f: integer); begin end;
  "With the two of the common segment, these need eight pages of 8192 bytes, and nine."
  widest = process +21000 var filler: array [1..14000] of integer; begin end;
  toowide = process +21200 var filler: array [1..14000] of integer; begin end;
  hundredblocks = process +6350 begin end;

var
  out: typewriter; i: integer;
  children: array [2..12] of small; gates: array [1..170] of gate;
  fits: twenty; overfull: toomany; wide: widest; wider: toowide;
  filler: array [1..3000] of integer; large: array [1..4] of hundredblocks;

begin
  init out;
  with out do
    case key of
      'P': begin head('PROCESSES:'); for i := 2 to 12 do begin init children[i]; int(i) end end;
      'G': begin
             head('GATES:');
             for i := 1 to 170 do begin init gates[i]; if i > 160 then int(i) end
           end;
      'A': begin
             init fits(1.0, 2.0, 3.0, 4.0, 5.0); head('TWENTY WORDS FIT: ');
             init overfull(1.0, 2.0, 3.0, 4.0, 5.0, 6)
           end;
      'W': begin init wide; head('EIGHT PAGES FIT:') end;
      'V': init wider;
      'C': begin head('SEGMENTS: '); for i := 1 to 4 do begin init large[i]; int(i) end end
    end;
  out.finish
end.
