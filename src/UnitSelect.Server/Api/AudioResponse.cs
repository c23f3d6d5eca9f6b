using System.Globalization;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using UnitSelect.Engine.Output;
using UnitSelect.Server.Calls;

namespace UnitSelect.Server.Api;

/// <summary>Speech as a WAV file or bare samples, sent as it is made.</summary>
internal static class AudioResponse
{
    /// <summary>
    /// With <paramref name="withLength"/>, the response and its WAV header state their lengths. The text is then spoken
    /// twice, first to measure it, which costs little time and keeps memory flat.
    /// </summary>
    public static async Task SendAsync(
        HttpResponse response,
        SpeechCall call,
        SpeechRequest request,
        string wavType,
        bool withLength
    )
    {
        bool isRaw = request.Format.IsRaw;
        OutputEncoding encoding = request.Format.Definition;
        long? dataLength = withLength ? encoding.ByteCount(await CountSamplesAsync(call, request)) : null;

        using SpeechStream speech = request.Start(call);
        byte[] header = isRaw ? [] : WavHeader.Encode(encoding, speech.SampleRate, dataLength);
        byte[] padding = isRaw ? [] : WavHeader.Padding(dataLength);
        response.ContentType = isRaw ? encoding.RawMediaType : wavType;
        response.ContentLength = header.Length + dataLength + padding.Length;
        response.Headers["X-Sample-Rate"] = speech.SampleRate.ToString(CultureInfo.InvariantCulture);
        await response.StartAsync();
        if (HttpMethods.IsHead(response.HttpContext.Request.Method))
        {
            return;
        }

        PipeWriter output = response.BodyWriter;
        SampleEncoder encoder = encoding.NewEncoder();
        output.Put(header);
        await call.SendAsync(speech, output, samples => output.Put(encoder.Encode(samples)));
        output.Put(encoder.Flush());
        output.Put(padding);
    }

    private static async Task<long> CountSamplesAsync(SpeechCall call, SpeechRequest request)
    {
        using SpeechStream rehearsal = request.Start(call);
        long count = 0;
        await call.ReadAsync(rehearsal, samples => count += samples.Length);
        return count;
    }
}
