"""A meter served by pymodbus, whose own encoder lays out the values: pymodbus_meter.py tcp|rtuOverTcp PORT, or rtu DEVICE."""
import sys

from pymodbus.constants import Endian
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server import StartSerialServer, StartTcpServer

# ABCD, CDAB, BADC and DCBA, one after another.
registers = []
for byte_order, word_order in [(Endian.Big, Endian.Big), (Endian.Big, Endian.Little), (Endian.Little, Endian.Big), (Endian.Little, Endian.Little)]:
    values = BinaryPayloadBuilder(byteorder=byte_order, wordorder=word_order)
    values.add_16bit_int(-12345)
    values.add_16bit_uint(54321)
    values.add_32bit_int(-1234567890)
    values.add_32bit_uint(3456789012)
    values.add_64bit_int(-1234567890123456789)
    values.add_64bit_uint(12345678901234567890)
    values.add_32bit_float(1234.56)
    values.add_64bit_float(-98765.4321012345)
    registers += values.to_registers()

meter = ModbusSlaveContext(
    hr=ModbusSequentialDataBlock(0, registers),
    ir=ModbusSequentialDataBlock(0, [11, 22]),
    co=ModbusSequentialDataBlock(0, [False] * 9 + [True]),
    di=ModbusSequentialDataBlock(0, [True, False]),
    zero_mode=True,
)
context = ModbusServerContext(slaves={5: meter}, single=False)
kind, place = sys.argv[1:]
if kind == "rtu":
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=place, baudrate=9600)
else:
    StartTcpServer(context=context, address=("127.0.0.1", int(place)), **({"framer": ModbusRtuFramer} if kind == "rtuOverTcp" else {}))
