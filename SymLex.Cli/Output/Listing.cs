using System.Numerics;
using System.Text.Json;

namespace SymLex.Cli;

/// <summary>
/// The lines of results on their way to standard output or to a file. One thread writes them, and any may flush.
/// </summary>
/// <param name="standardOutput">Receives the lines if there is no file.</param>
/// <param name="file">The file of <c>--output</c>.</param>
/// <param name="isJson">Whether the lines are JSON.</param>
/// <param name="mayGoUnread">Whether the run goes on when nobody reads standard output.</param>
internal sealed class Listing(Stream standardOutput, OutputFile? file, bool isJson, bool mayGoUnread) : IDisposable
{
    // Lines are written once this many bytes have gathered.
    private const int BatchBytes = 64 << 10;

    // What a checkpoint stores in place of the state of a file.
    private const string NoFile = "standard output";

    private readonly LineBuffer _buffer = new();
    private readonly Lock _lock = new();
    private Utf8JsonWriter? _json;
    private Exception? _failure;

    public void Write<T>(IResultFormat<T> format, T result, BigInteger? orbitSize)
    {
        lock (_lock)
        {
            if (isJson)
            {
                WriteJson(format, result, orbitSize);
            }
            else
            {
                format.WriteText(_buffer, result);
            }

            _buffer.Append('\n');
            if (_buffer.Length >= BatchBytes)
            {
                Flush();
            }
        }
    }

    public void Flush()
    {
        lock (_lock)
        {
            // Lines that failed to be written are gone, so no later checkpoint may count them as listed.
            if (_failure is not null)
            {
                throw _failure;
            }

            try
            {
                if (_buffer.Length > 0)
                {
                    _buffer.MoveTo(file?.Stream ?? standardOutput);
                }
            }
            catch (OutputClosedException) when (mayGoUnread)
            {
                // The lines are dropped.
            }
            catch (Exception exception) when (exception is IOException or OutputClosedException)
            {
                _failure = exception;
                throw;
            }
        }
    }

    /// <summary>Ties the listing to a checkpoint, so that resuming neither loses nor repeats a line of the file.</summary>
    public CheckpointOptions Join(CheckpointOptions checkpoint, string variant)
    {
        string prefix = $"{(isJson ? "json" : "text")} {variant} ";
        return checkpoint with { SaveState = () => prefix + Save(), RestoreState = Restore };

        void Restore(string? state)
        {
            if (state is not null && !IsOfThisListing(state))
            {
                throw new UsageException(
                    $"The checkpoint '{checkpoint.Path}' is of a listing with another format or destination. "
                    + "Repeat the original command.");
            }

            file?.Open(state?[prefix.Length..]);
        }

        bool IsOfThisListing(string state)
        {
            bool hadFile = state != prefix + NoFile;
            return state.StartsWith(prefix, StringComparison.Ordinal) && hadFile == (file is not null);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            // A late flush from another thread must find nothing to write.
            _buffer.MoveTo(Stream.Null);
            file?.Dispose();
            _json?.Reset();
            _json?.Dispose();
            _json = null;
        }
    }

    private void WriteJson<T>(IResultFormat<T> format, T result, BigInteger? orbitSize)
    {
        _json ??= Json.CreateWriter(_buffer);
        Utf8JsonWriter json = _json;
        json.Reset();
        json.WriteStartObject();
        format.WriteJson(json, result);
        if (orbitSize is { } size)
        {
            json.WritePropertyName("orbitSize"u8);
            json.WriteCount(size);
        }

        json.WriteEndObject();
        json.Flush();
    }

    private string Save()
    {
        lock (_lock)
        {
            Flush();
            return file?.Save() ?? NoFile;
        }
    }
}
