// A decimal counter, and a copy of it in Gray code. With BUG defined, it counts one too far.
module counter(input clk, input up, output reg [3:0] count, output reg [3:0] gray);
`ifdef BUG
  wire [3:0] next = count > 9 ? 0 : count + 1;
`else
  wire [3:0] next = count >= 9 ? 0 : count + 1;
`endif

  initial count = 0;
  initial gray = 0;

  always @(posedge clk)
    if (up) begin
      count <= next;
      gray <= next ^ (next >> 1);
    end

  always @* begin
    assert (count <= 9);
    assert (gray == (count ^ (count >> 1)));
  end
endmodule
