// Right multipliers of many makes. The tests prove each as written and after synthesis.

module loop (input [9:0] a, b, output reg [19:0] p);
  integer i;
  always @* begin
    p = 0;
    for (i = 0; i < 10; i = i + 1) if (b[i]) p = p + (a << i);
  end
endmodule

module mac (input signed [9:0] a, b, input signed [23:0] c, output signed [23:0] p);
  wire signed [19:0] product = a * b;
  assign p = product + c;
endmodule

module dot (input signed [15:0] a, b, output signed [16:0] p);
  assign p = $signed(a[7:0]) * $signed(b[7:0]) - $signed(a[15:8]) * $signed(b[15:8]);
endmodule

module rounded (input signed [10:0] a, b, output [21:11] p);
  wire signed [21:0] total = a * b + 1024;
  assign p = total[21:11];
endmodule

// 4:2 compressors that hold no full adder, under a carry-select adder.
module compressors (input [11:0] a, input [7:0] b, output [19:0] p);
  function [39:0] compress(input [19:0] w, x, y, z);
    reg [19:0] passed, odd;
    begin
      passed = ((w | x) & (y | z)) << 1;
      odd = (w ^ x) ^ (y ^ z);
      compress[19:0] = odd ^ passed;
      compress[39:20] = (odd & passed | ~odd & (w & x | y & z)) << 1;
    end
  endfunction
  wire [159:0] rows;
  wire [5:0] carries;
  wire [39:0] low = compress(rows[19:0], rows[39:20], rows[59:40], rows[79:60]);
  wire [39:0] high = compress(rows[99:80], rows[119:100], rows[139:120], rows[159:140]);
  wire [39:0] last = compress(low[19:0], low[39:20], high[19:0], high[39:20]);
  assign carries[0] = 0;
  genvar i;
  for (i = 0; i < 8; i = i + 1) assign rows[20*i+:20] = b[i] ? a << i : 0;
  for (i = 0; i < 5; i = i + 1) begin : block
    wire [4:0] plain = last[4*i+:4] + last[20+4*i+:4];
    wire [4:0] carried = last[4*i+:4] + last[20+4*i+:4] + 1;
    assign {carries[i+1], p[4*i+:4]} = carries[i] ? carried : plain;
  end
endmodule

// A 7:3 counter that compares with thresholds, and holds no adder.
module counter (input [6:0] x, output [2:0] n);
  wire [2:0] few = {x[0] & x[1] & x[2], x[0] & x[1] | x[2] & (x[0] | x[1]), |x[2:0]};
  wire [3:0] more = {&x[6:3], x[3] & x[4] & (x[5] | x[6]) | x[5] & x[6] & (x[3] | x[4]),
                     x[3] & x[4] | x[5] & x[6] | (x[3] | x[4]) & (x[5] | x[6]), |x[6:3]};
  wire two = few[1] | more[1] | few[0] & more[0];
  wire six = few[2] & more[2] | few[1] & more[3];
  assign n[2] = more[3] | few[0] & more[2] | few[1] & more[1] | few[2] & more[0];
  assign n[1] = two & ~n[2] | six;
  assign n[0] = ^x;
endmodule

module counters (input [11:0] a, input [6:0] b, output [18:0] p);
  wire [30:0] wide = {13'b0, a, 6'b0};
  wire [18:0] ones, twos, fours;
  genvar k, i;
  for (k = 0; k < 19; k = k + 1) begin : column
    wire [6:0] bits;
    for (i = 0; i < 7; i = i + 1) assign bits[i] = b[i] & wide[k-i+6];
    counter count (bits, {fours[k], twos[k], ones[k]});
  end
  assign p = ones + (twos << 1) + (fours << 2);
endmodule

// Booth's radix 2^K. The case has no default, and needs none.
module booth #(parameter K = 3) (input signed [11:0] a, b, output signed [23:0] p);
  wire [12:0] digits = {b, 1'b0};
  wire signed [15:0] a1 = a, a3 = a1 + (a1 << 1), a5 = a1 + (a1 << 2), a7 = (a1 << 3) - a1;
  wire [24*(12/K+1)-1:0] totals;
  assign totals[23:0] = 0;
  genvar i;
  for (i = 0; i < 12 / K; i = i + 1) begin : row
    wire negative = digits[K*i+K];
    wire [K-1:0] rest = digits[K*i+:K] ^ {K{negative}};
    reg signed [15:0] multiple;
    always @*
      case ({1'b0, rest})
        0: multiple = 0;
        1, 2: multiple = a1;
        3, 4: multiple = a1 << 1;
        5, 6: multiple = a3;
        7, 8: multiple = a1 << 2;
        9, 10: multiple = a5;
        11, 12: multiple = a3 << 1;
        13, 14: multiple = a7;
        15: multiple = a1 << 3;
      endcase
    wire signed [23:0] addend = $signed(multiple ^ {16{negative}});
    assign totals[24*i+24+:24] = totals[24*i+:24] + (addend << K * i) + (negative << K * i);
  end
  assign p = totals[24*(12/K)+:24];
endmodule

module radix8 (input [11:0] a, b, output [23:0] p);
  booth #(3) core (a, b, p);
endmodule

module radix16 (input [11:0] a, b, output [23:0] p);
  booth #(4) core (a, b, p);
endmodule

module stage #(parameter N = 1) (input clk, reset, enable, input [N-1:0] d, output reg [N-1:0] q);
  always @(posedge clk or posedge reset) if (reset) q <= 0; else if (enable) q <= d;
endmodule

module pipeline (input clk, reset, enable, adds, input [8:0] a, b, output [7:0] high, output [9:0] low, output busy);
  wire [8:0] x, y;
  wire [17:0] result = adds ? x + y : x * y;
  stage #(18) first (clk, reset, enable, {a, b}, {x, y});
  stage #(18) second (clk, reset, enable, result, {high, low});
  assign busy = 1'bx;
endmodule
