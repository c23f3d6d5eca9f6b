using Prometheus;

namespace UnitSelect.Server.Monitoring;

/// <summary>What the server counts, for Prometheus. No label takes its value from a request. Thread-safe.</summary>
internal sealed class ServerMetrics
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();

    public ServerMetrics()
    {
        MetricFactory factory = Metrics.WithCustomRegistry(_registry);
        Requests = factory.CreateCounter(
            "unitselect_http_requests_total",
            "HTTP requests that have ended.",
            "route",
            "status"
        );
        OpenStreams = factory.CreateGauge("unitselect_open_streams", "Texts that are being spoken.");
        Streams = factory.CreateCounter(
            "unitselect_streams_total",
            "Texts to speak, by how they ended.",
            "protocol",
            "outcome"
        );
        AudioSeconds = factory.CreateCounter(
            "unitselect_audio_seconds_total",
            "Audio that was made for clients.",
            "voice"
        );
        Reloads = factory.CreateCounter(
            "unitselect_voice_reloads_total",
            "Attempts to load a changed voice.",
            "voice",
            "outcome"
        );
        FirstAudio = factory.CreateHistogram(
            "unitselect_first_audio_seconds",
            "From having read a request to handing its first audio to the connection.",
            ["protocol"],
            new HistogramConfiguration
            {
                Buckets = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5],
            }
        );
        Gauge memory = factory.CreateGauge("process_resident_memory_bytes", "Resident memory, the voices included.");
        Counter processor = factory.CreateCounter("process_cpu_seconds_total", "User and system processor time.");
        _registry.AddBeforeCollectCallback(() =>
        {
            memory.Set(Environment.WorkingSet);
            processor.IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
        });
    }

    public Counter Requests { get; }

    public Gauge OpenStreams { get; }

    public Counter Streams { get; }

    public Counter AudioSeconds { get; }

    public Counter Reloads { get; }

    public Histogram FirstAudio { get; }

    public Task WriteAsync(Stream output, CancellationToken cancellation) =>
        _registry.CollectAndExportAsTextAsync(output, cancellation);
}
