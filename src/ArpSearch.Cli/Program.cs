using System.Runtime.InteropServices;
using ArpSearch.Cli;
using ArpSearch.Cli.Output;

// Never disposed, since a signal may still be on its way when the command returns.
var interrupted = new CancellationTokenSource();
using var sigint = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var sigterm = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

// The runtime installs no handler for a signal that is ignored, so nohup keeps its effect.
using var sighup = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt);
return App.Run(args, StandardStreams.Open(), interrupted.Token);

// Commands store what they have and return, rather than die.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupted.Cancel();
}
