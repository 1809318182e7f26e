{ Encore: a small operating system for one user. Start reading here.

  Four processes share the machine. Three of them run sequential programs from the disk:

      input process  --channel-->  job process  --channel-->  output process
      runs a driver,               runs DO, and what          runs a driver,
      such as CARDS                DO is told to run          such as PRINTER

  So a job computes while its next page is read and its last is written, and it need not know
  what device is at either end. The fourth is the initial process, at the foot of this file,
  which starts the others and then waits for the bell key.

  Whatever processes share is a monitor; whatever one has to itself is a class. }

(number) { This option keeps line numbers only at routines. With more, the code would not fit. }

{$include interface.pas}
{$include ../library/format.pas}
{$include console.pas}
{$include terminal.pas}
{$include paper.pas}
{$include disk.pas}
{$include files.pas}
{$include channel.pas}
{$include streams.pas}
{$include jobcard.pas}
{$include job.pas}
{$include driver.pas}

{ The initial process }

var
  screen: console;
  paper: paperdevices;
  drive: disk;
  catalog: diskcatalog;
  inlink, outlink: channel;
  card: jobcard;
  producer, consumer: driverprocess;
  worker: jobprocess;

{ A program that is changing the catalog is given time to finish, so that no file is lost. }
procedure reload;
const patience = 60; { seconds }
var waited: integer;
begin
  waited := 0;
  while drive.changing and (waited < patience) do
  begin
    wait;
    waited := waited + 1
  end;
  drive.boot(systempage)
end;

procedure awaitbell;
var request: ioparam;
begin
  request.operation := control;
  io(request, request, typedevice)
end;

begin
  init screen, paper(screen), drive(screen), catalog(drive), inlink, outlink, card(drive);
  init producer(inputtask, screen, paper, drive, catalog, inlink, outlink),
       consumer(outputtask, screen, paper, drive, catalog, inlink, outlink),
       worker(jobtask, screen, paper, drive, catalog, inlink, outlink, card);
  if not card.present then
  begin
    awaitbell;
    reload
  end
end.
