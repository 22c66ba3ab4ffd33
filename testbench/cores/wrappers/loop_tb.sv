// Sends a count through loop.vhd, and prints what comes back.
module loop_tb;
  logic clk = 0, rst = 1;
  logic [3:0] in_data = 0;
  wire in_ready, out_valid;
  wire [3:0] out_data, out_status;

  user_loop dut (.*, .in_valid(!rst));

  always #1 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    if (!rst && in_ready) in_data <= in_data + 1;
    if (!rst && out_valid) $write("%h:%h ", out_data, out_status);
    if ($time > 400) $finish;
  end
endmodule
