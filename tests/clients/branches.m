-- One branch can never be taken, and the other can.
var
  a: 0 .. 100;
  b: 0 .. 100;

startstate begin
  a := 1;
  b := 2;
end;

rule begin
  if a < b & b < a + 1 then
    put "dead";
  end;
  if a < b & b < a + 2 then
    put "alive";
  end;
end;
