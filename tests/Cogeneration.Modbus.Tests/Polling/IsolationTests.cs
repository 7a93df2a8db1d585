using System.Collections.Concurrent;
using Cogeneration.Core.Calendar;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Modbus.Tests.Polling;

public class IsolationTests
{
    static string Meter(int address, string bus = "a", string more = "") =>
        $"m{address}: {{ bus: {bus}, address: {address}, table: holding, {more} points: {{ p{address}: {{ register: 5, type: uint16 }} }} }}\n";

    [Fact]
    public void A_dead_meter_is_asked_ever_less_often_and_last_while_the_others_lose_nothing()
    {
        using var bench = new Bench(Meter(1) + Meter(2)) { Refuse = request => request.Unit == 1 ? ReadResult.Silence : null };
        var tried = new List<int>();
        for (var second = 0; second < 200; second++)
        {
            Assert.Equal([(null, ReadingStatus.NoAnswer), (5m, ReadingStatus.Good)], bench.Poll().Select(reading => (reading.Value, reading.Status)));
            Assert.Equal(second == 0 ? 1 : 2, bench.Asked.First().Unit);
            tried.AddRange(bench.Asked.Where(request => request.Unit == 1).Select(_ => second));
        }

        Assert.Equal([0, 0, 1, 3, 7, 15, 31, 63, 123, 183], tried);
        Assert.Equal(("no reply", bench.Clock.Now() + Duration.FromSeconds(43)), (bench.Poller.Meters[0].Fault, bench.Poller.Meters[0].RetryAt));
    }

    [Fact]
    public void A_meter_that_comes_back_is_polled_every_time_again()
    {
        using var bench = new Bench(Meter(1)) { Refuse = _ => ReadResult.Silence };
        Assert.All(Enumerable.Range(0, 5), _ => Assert.Null(bench.Poll()[0].Value));
        bench.Refuse = _ => null;
        Assert.Equal([null, null, 5m, 5, 5], Enumerable.Range(0, 5).Select(_ => bench.Poll()[0].Value));
        Assert.Null(bench.Poller.Meters[0].Fault);
    }

    [Fact]
    public void Many_dead_meters_take_turns_and_do_not_fill_the_poll()
    {
        using var bench = new Bench(Meter(1) + Meter(2) + Meter(3), "retries: 0");
        bench.Refuse = _ =>
        {
            bench.Clock.Advance(TimeSpan.FromSeconds(1));
            return ReadResult.Silence;
        };
        bench.Poll();
        Assert.Equal([1, 2, 3], Enumerable.Range(0, 3).Select(_ => bench.Poll() is not null ? (int)Assert.Single(bench.Asked).Unit : 0));
    }

    [Fact]
    public void A_bus_that_cannot_be_reached_is_not_tried_for_each_meter()
    {
        using var bench = new Bench(Meter(1) + Meter(2) + Meter(3), "retries: 0") { Refuse = _ => new ReadResult(ReadOutcome.NoConnection, "refused") };
        Assert.All(bench.Poll(), reading => Assert.Equal(ReadingStatus.NoAnswer, reading.Status));
        Assert.Single(bench.Asked);
    }

    [Fact]
    public void A_busy_meter_is_asked_again()
    {
        using var bench = new Bench(Meter(1));
        bench.Refuse = _ => bench.Asked.Count == 1 ? ReadResult.Refused(ExceptionCode.Busy) : null;
        Assert.Equal(5, bench.Poll()[0].Value);
    }

    [Fact]
    public void A_bus_can_ask_for_a_new_connection_with_each_poll()
    {
        using var bench = new Bench(Meter(1) + Meter(2), "connectEachPoll: true");
        bench.Poll();
        bench.Poll();
        Assert.Equal(2, bench.Disconnections);
    }

    [Fact]
    public void A_pause_holds_the_next_request_back_and_ends_when_the_poll_is_stopped()
    {
        using var bench = new Bench(Meter(1) + Meter(2, more: "pauseBetweenRequests: 10s,"));
        using var stop = new CancellationTokenSource();
        bench.Refuse = _ =>
        {
            stop.CancelAfter(20);
            return null;
        };
        Assert.ThrowsAny<OperationCanceledException>(() => bench.Poller.PollOnce(stop.Token));
        Assert.Single(bench.Asked);
    }

    [Theory]
    [InlineData("serial: 9, serialRegister: { register: 9, type: uint16 },", ReadingStatus.Good)]
    [InlineData("serial: '0009', serialRegister: { register: 9, type: uint16 },", ReadingStatus.Good)]
    [InlineData("serial: 8, serialRegister: { register: 9, type: uint16 },", ReadingStatus.WrongSerial)]
    [InlineData("serial: 9, serialRegister: { register: 99, type: uint16 },", ReadingStatus.Unverified)]
    [InlineData("serialRegister: { register: 99, type: uint16 },", ReadingStatus.Good)]
    [InlineData("status: { register: 9, mask: 0x6 },", ReadingStatus.Good)]
    [InlineData("status: { register: 9, mask: 0x8 },", ReadingStatus.MeterFault)]
    [InlineData("status: { register: 9, mask: 0x9, healthy: 0x9 },", ReadingStatus.Good)]
    [InlineData("status: { register: 99 },", ReadingStatus.Unverified)]
    [InlineData("status: { register: 99, optional: true },", ReadingStatus.Good)]
    public void Serial_number_and_status_bits_decide_whether_a_value_is_vouched_for(string settings, ReadingStatus expected)
    {
        using var bench = new Bench(Meter(1, more: settings)) { Refuse = request => request.Address == 99 ? ReadResult.Refused(ExceptionCode.IllegalAddress) : null };
        var reading = bench.Poll()[0];
        Assert.Equal((expected, expected is ReadingStatus.Good or ReadingStatus.WrongSerial ? 5m : null), (reading.Status, reading.Value));
    }

    [Fact]
    public async Task A_bus_that_hangs_does_not_hold_up_another_whose_polls_fall_on_the_beat()
    {
        using var bench = new Bench(Meter(1) + Meter(2, bus: "b"), poll: "60s");
        using var stop = new CancellationTokenSource();
        bench.Refuse = request => request.Unit == 1 && stop.Token.WaitHandle.WaitOne() ? ReadResult.Silence : null;
        var start = bench.Clock.Now();
        bench.Clock.Advance(TimeSpan.FromSeconds(17));
        var readings = new ConcurrentQueue<Reading>();
        var running = Task.Factory.StartNew(() => bench.Poller.Run(batch => readings.Enqueue(batch[0]), stop.Token), TaskCreationOptions.LongRunning);
        foreach (var (count, seconds) in new[] { (1, 43), (2, 60), (3, 0) })
        {
            await Eventually.True(() => readings.Count == count);
            bench.Clock.Advance(TimeSpan.FromSeconds(seconds));
        }

        Assert.Equal([("p2", 17.0), ("p2", 60), ("p2", 120)], readings.Select(reading => (reading.Point, (reading.Time - start).TotalSeconds)));
        await stop.CancelAsync();
        await running.WaitAsync(Eventually.Deadline);
    }

    [Fact]
    public void A_failure_to_take_the_readings_ends_the_run_on_every_bus()
    {
        using var bench = new Bench(Meter(1) + Meter(2, bus: "b"));
        Assert.Throws<InvalidDataException>(() => bench.Poller.Run(batch => _ = batch[0].Point == "p2" ? throw new InvalidDataException() : 0, default));
    }
}
