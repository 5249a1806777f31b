"""A pymodbus server with the registers of peer.yaml. Prints where it serves, once it does."""

import asyncio
import sys

from pymodbus import FramerType
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

HOLDING = [
    SimData(0, values=-5, datatype=DataType.INT16),
    SimData(1, values=12.5, datatype=DataType.FLOAT32),
    SimData(3, values=[0xFC2D, 0xFFFF], datatype=DataType.REGISTERS),
    SimData(5, values=2**64 - 2, datatype=DataType.UINT64),
    SimData(9, values="pump 1", datatype=DataType.STRING),
    SimData(12, values=[0x8001, 42], datatype=DataType.REGISTERS),
]
INPUT = [SimData(0, values=0.25, datatype=DataType.FLOAT32)]
COILS = [SimData(0, values=[True] + [False] * 8 + [True] + [False] * 6, datatype=DataType.BITS)]
DISCRETE = [SimData(0, values=[False, True] + [False] * 14, datatype=DataType.BITS)]


async def serve(link, place):
    device = SimDevice(7, simdata=(COILS, DISCRETE, HOLDING, INPUT))
    if link == "rtu":
        server = ModbusSerialServer(device, port=place, baudrate=19200)
    else:
        framer = FramerType.SOCKET if link == "tcp" else FramerType.RTU
        server = ModbusTcpServer(device, framer=framer, address=("127.0.0.1", 0))
    await server.serve_forever(background=True)
    if link != "rtu":
        place = "%s:%d" % server.transport.sockets[0].getsockname()
    print(place, flush=True)
    await asyncio.sleep(600)


asyncio.run(serve(*sys.argv[1:]))
