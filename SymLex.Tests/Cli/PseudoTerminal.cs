using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SymLex.Tests;

/// <summary>Runs a program with all three standard streams on one Linux pseudo-terminal, as pexpect does.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int ReadWriteWithoutControl = 2 | 0x100;
    private const int LocalModesIndex = 3;
    private const int Echo = 8;

    private readonly int _descriptor = OpenTerminal(ReadWriteWithoutControl);
    private readonly FileStream _stream;
    private readonly Process _process;

    public PseudoTerminal(string program, params string[] arguments)
    {
        Assert.That(_descriptor >= 0 && Grant(_descriptor) == 0 && Unlock(_descriptor) == 0, "No pseudo-terminal could be opened.");
        _stream = new FileStream(new SafeFileHandle(_descriptor, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
        string device = Marshal.PtrToStringAnsi(DeviceName(_descriptor))!;
        var start = new ProcessStartInfo("/bin/sh", ["-c", "exec \"$@\" <>\"$0\" >&0 2>&0", device, program, .. arguments]);
        start.Environment["TERM"] = "xterm";
        _process = Process.Start(start)!;
    }

    /// <summary>The next line with its line end, or what is left once the program has closed the terminal.</summary>
    public string ReadLine()
    {
        Task<string> line = Task.Run(() =>
        {
            var text = new StringBuilder();
            for (int next = ReadByte(); next >= 0; next = ReadByte())
            {
                text.Append((char)next);
                if (next == '\n')
                {
                    break;
                }
            }

            return text.ToString();
        });
        Assert.That(line.Wait(TimeSpan.FromMinutes(2)), "The program waits for something.");
        return line.Result;
    }

    public void SendWithoutEcho(string text)
    {
        int[] settings = new int[64];
        Assert.That(GetSettings(_descriptor, settings), Is.Zero);
        settings[LocalModesIndex] &= ~Echo;
        Assert.That(SetSettings(_descriptor, 0, settings), Is.Zero);
        _stream.Write(Encoding.ASCII.GetBytes(text));
    }

    public int WaitForExit()
    {
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
        _stream.Dispose();
    }

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int OpenTerminal(int flags);

    [DllImport("libc", EntryPoint = "grantpt")]
    private static extern int Grant(int descriptor);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(int descriptor);

    [DllImport("libc", EntryPoint = "ptsname")]
    private static extern nint DeviceName(int descriptor);

    [DllImport("libc", EntryPoint = "tcgetattr")]
    private static extern int GetSettings(int descriptor, [Out] int[] settings);

    [DllImport("libc", EntryPoint = "tcsetattr")]
    private static extern int SetSettings(int descriptor, int when, [In] int[] settings);

    private int ReadByte()
    {
        try
        {
            return _stream.ReadByte();
        }
        catch (IOException)
        {
            // Linux reports the end of a terminal as an error.
            return -1;
        }
    }
}
