// A signed 4 by 4 multiplier: Booth radix-4 partial products, one level of adders, and a Kogge-Stone adder.
//
//   rp-rules multiplier booth4.sv --top booth4 --signed --out booth4.lisp
//   rp-rules check booth4.lisp

module half_adder (input a, input b, output sum, output carry);
  assign sum = a ^ b;
  assign carry = a & b;
endmodule

module full_adder (input a, input b, input c, output sum, output carry);
  assign sum = a ^ b ^ c;
  assign carry = a & b | c & (a ^ b);
endmodule

module kogge_stone (input [7:0] a, input [7:0] b, output [7:0] sum);
  wire [7:0] p0 = a ^ b,        g0 = a & b;
  wire [7:0] p1 = p0 & p0 << 1, g1 = g0 | p0 & g0 << 1;
  wire [7:0] p2 = p1 & p1 << 2, g2 = g1 | p1 & g1 << 2;
  wire [7:0] g3 = g2 | p2 & g2 << 4;
  assign sum = p0 ^ g3 << 1;
endmodule

// The digit times b is row + negative.
module booth_row (input [2:0] digit, input [3:0] b, output logic [4:0] row, output logic negative);
  always_comb
    case (digit)
      3'b000, 3'b111: {negative, row} = 0;
      3'b001, 3'b010: {negative, row} = {1'b0, b[3], b};
      3'b011:         {negative, row} = {1'b0, b, 1'b0};
      3'b100:         {negative, row} = ~{1'b0, b, 1'b0};
      3'b101, 3'b110: {negative, row} = ~{1'b0, b[3], b};
    endcase
endmodule

module booth4 (input [3:0] a, input [3:0] b, output [7:0] product);
  wire [4:0] low, high;
  wire low_negative, high_negative;
  booth_row row0 ({a[1:0], 1'b0}, b, low, low_negative);
  booth_row row1 (a[3:1], b, high, high_negative);

  wire [7:0] x = {{3{low[4]}}, low}, y = {high[4], high, 1'b0, low_negative};
  wire [7:2] s;
  wire [8:3] c;
  full_adder column2 (x[2], y[2], high_negative, s[2], c[3]);
  for (genvar i = 3; i < 8; i++) begin : columns
    half_adder column (x[i], y[i], s[i], c[i+1]);
  end

  kogge_stone last ({s, x[1:0]}, {c[7:3], 1'b0, y[1:0]}, product);
endmodule
