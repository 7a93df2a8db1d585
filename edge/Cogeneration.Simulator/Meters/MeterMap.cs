using Cogeneration.Modbus;

namespace Cogeneration.Simulator.Meters;

/// <summary>A strict meter: like many real ones, it refuses a read that begins or ends inside a value, or spans an unmapped register.</summary>
sealed record MeterMap(string Name, byte Address, MappedValue[] Values)
{
    public ExceptionCode Read(ReadRequest request, MeterMoment moment, Span<byte> data)
    {
        if (request.Function != ReadFunction.HoldingRegisters)
        {
            return ExceptionCode.IllegalFunction;
        }

        if (request.Count is 0 or > 125)
        {
            return ExceptionCode.IllegalValue;
        }

        // A meter that has no status register, or no pattern for a missing value, has only the exception to say so with.
        if (moment.Has(FaultKind.Exception) || (moment.Has(FaultKind.Status) && !Values.Any(value => value.IsStatus)))
        {
            return ExceptionCode.DeviceFailure;
        }

        var end = request.Address + request.Count;
        for (int register = request.Address; register < end;)
        {
            if (Array.Find(Values, value => value.Register == register && register + value.Words <= end) is not { } found)
            {
                return ExceptionCode.IllegalAddress;
            }

            if ((found.IsMeasured && moment.Has(FaultKind.NotAvailable) ? found.NotAvailable : found.Bytes(moment)) is not { } bytes)
            {
                return ExceptionCode.DeviceFailure;
            }

            bytes.CopyTo(data[(2 * (register - request.Address))..]);
            register += found.Words;
        }

        return ExceptionCode.None;
    }
}
