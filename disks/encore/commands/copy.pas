{ COPY(source, destination): a text from a file or a driver to a file or a driver. }

const me = 'COPY        ';

var source, destination: identifier; ondisk: boolean;

{$include ../library/command.pas}
{$include ../library/calls.pas}
{$include ../library/streams.pas}
{$include ../library/destination.pas}

begin
  begincommand;
  getname(2, source);
  getname(3, destination);
  if given(4) then misuse;
  if ok then checksource(source);
  if ok then checkdestination(destination, ondisk);
  if ok then
  begin
    openstream(inp, source);
    opendestination(destination, ondisk);
    copypages;
    closestream(inp);
    closedestination(destination, ondisk)
  end
end.
