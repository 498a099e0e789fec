using System.Runtime.InteropServices;

namespace SymLex.Cli;

/// <summary>
/// Standard output on Unix, written directly. The console's stream ignores a closed pipe, so a listing would run on
/// unread; a file stream keeps its own offset, and would write over others who share the file.
/// </summary>
internal sealed partial class StandardOutput : Stream
{
    private const int Descriptor = 1;

    // The C library's EINTR and EPIPE.
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    // Its POLLOUT, and POLLERR with POLLHUP.
    private const short Writable = 4;
    private const short ErrorOrHangUp = 8 | 16;

    private StandardOutput()
    {
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    /// <summary>False once the reader of the pipe has gone.</summary>
    public override bool CanWrite => (Poll(events: 0, milliseconds: 0) & ErrorOrHangUp) == 0;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    // EAGAIN, which has another number on macOS and the BSDs.
    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream Open() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardOutput();

    /// <exception cref="OutputClosedException">The reader of the pipe has gone.</exception>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = Write(Descriptor, buffer, buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
                continue;
            }

            int error = Marshal.GetLastPInvokeError();
            if (error == WouldBlock)
            {
                Poll(Writable, Timeout.Infinite);
            }
            else if (error == BrokenPipe)
            {
                throw new OutputClosedException();
            }
            else if (error is not (0 or Interrupted))
            {
                throw new IOException($"Standard output cannot be written: {Marshal.GetPInvokeErrorMessage(error)}.");
            }
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static short Poll(short events, int milliseconds)
    {
        var request = new PollRequest { Descriptor = Descriptor, Events = events, Answer = 0 };
        return Poll(ref request, count: 1, milliseconds) > 0 ? request.Answer : default;
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Answer;
    }
}
