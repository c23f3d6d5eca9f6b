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
        AudioFormat format = request.Format;
        long? length = null;
        if (withLength)
        {
            using SpeechStream rehearsal = request.Start(call);
            long count = 0;
            await call.ReadAsync(rehearsal, samples => count += samples.Length);
            length = WavHeader.DataLength(format.Encoding, count);
        }

        using SpeechStream speech = request.Start(call);
        using var header = new MemoryStream();
        byte[] padding = format.IsRaw ? [] : new byte[(length ?? 0) % 2];
        if (!format.IsRaw)
        {
            WavHeader.Write(header, speech.SampleRate, format.Encoding, length);
        }

        response.ContentType = format.IsRaw ? "application/octet-stream" : wavType;
        response.ContentLength = header.Length + length + padding.Length;
        response.Headers["X-Sample-Rate"] = speech.SampleRate.ToString(CultureInfo.InvariantCulture);
        await response.StartAsync();
        if (HttpMethods.IsHead(response.HttpContext.Request.Method))
        {
            return;
        }

        PipeWriter output = response.BodyWriter;
        var encoder = new SampleEncoder(format.Encoding);
        output.Put(header.ToArray());
        await call.SendAsync(speech, output, samples => output.Put(encoder.Encode(samples)));
        output.Put([.. encoder.Flush(), .. padding]);
    }
}
