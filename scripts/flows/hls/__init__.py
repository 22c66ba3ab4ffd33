"""From the synthesizable C++ to Verilog."""
