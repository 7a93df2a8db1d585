using Cogeneration.Modbus.Rtu;
using static Cogeneration.Modbus.Tests.Client.ScriptedLink;

namespace Cogeneration.Modbus.Tests.Client;

public class RtuTests
{
    static RtuMaster Over(ScriptedLink link, bool echo = false) => new(link, default, echo);

    static byte[] Holding(byte value, byte unit = 7) => WithCrc(unit, 3, 2, 0, value);

    [Fact]
    public void A_request_has_the_well_known_crc()
    {
        var link = new ScriptedLink((_, _, _) => { });
        Over(link).Read(new ReadRequest(1, ReadFunction.HoldingRegisters, 0, 10), new byte[20], ScriptedLink.Timeout);
        Assert.Equal("01030000000AC5CD", Convert.ToHexString(link.Requests[0].Bytes));
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(2.5)]
    [InlineData(4.9)]
    public void A_late_reply_never_answers_another_request(double lateness)
    {
        var client = Over(new ScriptedLink((line, request, n) => line.Send(Holding(request[3]), n == 1 ? lateness : 0.8)));
        Assert.Null(client.Register(100).Value);
        Assert.Equal(101, client.Register(101).Value);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(2.1)]
    public void A_retry_takes_its_own_reply_and_not_the_late_one(double lateness)
    {
        var client = Over(new ScriptedLink((line, _, n) => line.Send(Holding((byte)n), n == 1 ? lateness : 0.3)));
        Assert.Equal([null, 2, 3], new[] { client.Register().Value, client.Register().Value, client.Register(101).Value });
    }

    [Fact]
    public void After_a_timeout_the_next_request_waits_for_silence()
    {
        var link = new ScriptedLink((line, _, n) => line.Send(n == 1 ? [0x55] : Holding(1, unit: 8), n == 1 ? 1.75 : 0.01));
        var client = Over(link);
        client.Register();
        Assert.Equal(1, client.Register(unit: 8).Value);
        Assert.Equal(2.75, link.Requests[1].At.TotalSeconds);
    }

    [Fact]
    public void One_lost_request_does_not_slow_every_later_one()
    {
        var link = new ScriptedLink((line, _, n) => line.Send(n == 1 ? [0] : Holding((byte)n)));
        var client = Over(link);
        Assert.Equal([null, 2], new[] { client.Register().Value, client.Register().Value });
        var before = link.Now;
        Assert.Equal([3, 4], new[] { client.Register().Value, client.Register().Value });
        Assert.Equal(TimeSpan.FromMilliseconds(20), link.Now - before);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_echo_is_skipped_whether_or_not_it_was_declared(bool declared) =>
        Assert.Equal(5, Over(new ScriptedLink((line, request, _) => line.Send([.. request, 0, .. Holding(5)])), declared).Register().Value);

    [Fact]
    public void An_echo_that_has_the_length_and_crc_of_a_reply_never_becomes_a_value()
    {
        var link = new ScriptedLink((line, request, _) => line.Send([.. request, 0]));
        var result = Over(link).Read(new ReadRequest(7, ReadFunction.HoldingRegisters, 0x0400, 2), new byte[4], ScriptedLink.Timeout);
        Assert.Equal(9, RtuFrame.MeasureReply([.. link.Requests[0].Bytes, 0]));
        Assert.Equal(ReadOutcome.NoReply, result.Outcome);
    }

    [Fact]
    public void A_declared_echo_is_compared_to_its_last_byte()
    {
        var client = Over(new ScriptedLink((line, request, _) => line.Send([.. request[..^1], (byte)(request[^1] ^ 1), .. Holding(5)])), echo: true);
        Assert.Contains("not echoed", client.Register().Result.Detail);
    }

    [Fact]
    public void No_flipped_bit_and_no_missing_tail_leaves_a_value()
    {
        var good = Holding(5);
        var flipped = Enumerable.Range(0, good.Length * 8).Select(bit => good.Select((next, i) => (byte)(i == bit / 8 ? next ^ (1 << (bit % 8)) : next)).ToArray());
        var cut = Enumerable.Range(1, good.Length - 1).Select(length => good[..length]);
        Assert.All(flipped.Concat(cut).Append(Holding(5, unit: 8)), bad =>
        {
            var client = Over(new ScriptedLink((line, _, n) => line.Send(n == 1 ? bad : Holding(6))));
            Assert.Equal(ReadOutcome.BadReply, client.Register().Result.Outcome);
            Assert.Equal(6, client.Register().Value);
        });
    }

    [Fact]
    public void An_exception_is_reported_with_its_meaning()
    {
        var (result, _) = Over(new ScriptedLink((line, _, _) => line.Send(WithCrc(7, 0x83, 2)))).Register();
        Assert.Equal((ExceptionCode.IllegalAddress, "exception 2, no such register"), (result.Exception, result.Detail));
    }

    [Fact]
    public void A_line_that_is_never_silent_is_given_up()
    {
        var link = new ScriptedLink((line, _, _) => Enumerable.Range(1, 200).ToList().ForEach(i => line.Send([0x55, 0x55, 0x55], i / 2.0)));
        var client = Over(link);
        client.Register();
        Assert.Contains("never silent", client.Register().Result.Detail);
        Assert.Single(link.Requests);
    }
}
