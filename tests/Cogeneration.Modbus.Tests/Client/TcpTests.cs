using Cogeneration.Modbus.Tcp;

namespace Cogeneration.Modbus.Tests.Client;

public class TcpTests
{
    static byte[] Reply(byte[] request, params byte[] message) => [request[0], request[1], 0, 0, 0, (byte)message.Length, .. message];

    [Fact]
    public void A_request_has_the_bytes_of_the_specification()
    {
        var link = new ScriptedLink((_, _, _) => { });
        new TcpMaster(link, default).Read(new ReadRequest(0x11, ReadFunction.HoldingRegisters, 0x6B, 3), new byte[6], ScriptedLink.Timeout);
        Assert.Equal("0001000000061103006B0003", Convert.ToHexString(link.Requests[0].Bytes));
    }

    [Fact]
    public void A_late_reply_never_becomes_a_value_and_leaves_the_link_in_step()
    {
        var link = new ScriptedLink((line, request, n) => line.Send(Reply(request, 7, 3, 2, 0, (byte)n), n == 1 ? 1.2 : 0.5));
        var client = new TcpMaster(link, default);
        Assert.Equal([null, 2, 3], new[] { client.Register().Value, client.Register().Value, client.Register().Value });
        Assert.Equal(1, link.Openings);
    }

    [Theory]
    [InlineData("0803020001", "came from address 8")]
    [InlineData("0704020001", "is to function 4")]
    [InlineData("07030400010002", "holds 4 bytes, not 2")]
    [InlineData("07030200", "holds 1 bytes")]
    [InlineData("0703", "too short")]
    [InlineData("0883" + "02", "came from address 8")]
    public void A_reply_to_something_else_never_becomes_a_value(string message, string cause)
    {
        var link = new ScriptedLink((line, request, n) => line.Send(Reply(request, n == 1 ? Convert.FromHexString(message) : [7, 3, 2, 0, 9])));
        var client = new TcpMaster(link, default);
        var (result, _) = client.Register();
        Assert.Equal(ReadOutcome.BadReply, result.Outcome);
        Assert.Contains(cause, result.Detail);
        Assert.Equal((9, 2), (client.Register().Value, link.Openings));
    }

    [Fact]
    public void A_reply_that_arrives_byte_by_byte_is_put_together()
    {
        var link = new ScriptedLink((line, request, _) => Array.ForEach(Reply(request, 7, 3, 2, 1, 2), next => line.Send([next])));
        Assert.Equal(0x0102, new TcpMaster(link, default).Register().Value);
    }

    [Fact]
    public void An_endless_stream_of_stale_replies_ends_at_the_timeout()
    {
        var link = new ScriptedLink((line, _, _) => Enumerable.Range(1, 100).ToList().ForEach(i => line.Send(Reply([9, 9], 7, 3, 2, 0, 1), i / 10.0)));
        Assert.Equal(ReadOutcome.NoReply, new TcpMaster(link, default).Register().Result.Outcome);
        Assert.Equal(ScriptedLink.Timeout, link.Now);
    }

    [Fact]
    public void A_link_that_stays_silent_is_opened_anew()
    {
        var link = new ScriptedLink((_, _, _) => { });
        var client = new TcpMaster(link, default);
        Assert.All(Enumerable.Range(0, 4), _ => Assert.Null(client.Register().Value));
        Assert.Equal(2, link.Openings);
    }

    [Fact]
    public void A_closed_port_is_a_result_and_not_an_exception()
    {
        using var client = ModbusClient.Tcp("127.0.0.1", Peer.FreePort());
        var (result, _) = client.Register();
        Assert.Equal(ReadOutcome.NoConnection, result.Outcome);
        Assert.Contains("cannot connect to 127.0.0.1", result.Detail);
    }
}
