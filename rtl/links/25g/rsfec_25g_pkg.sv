// The rules of the 25G Ethernet RS-FEC sublayer. Bit 0 of anything is sent first. docs/ethernet.md
// says what confirms each; those that nothing does are together at the end.
// verilator lint_off TIMESCALEMOD
// verilator lint_off UNUSEDPARAM
package rsfec_25g_pkg;

  localparam [1:0] DATA_HEADER = 2'b10;
  localparam [1:0] CONTROL_HEADER = 2'b01;
  localparam [63:0] IDLE_BLOCK = 64'h1e;
  localparam [63:0] ERROR_BLOCK = {{8{7'h1e}}, 8'h1e};
  localparam [255:0] MARKER = {
    64'hccc2865d_333d79a2, 64'hcc649a3a_339b65c5, 64'hcc193b0f_33e6c4f0, 64'hccde973e_332168c1
  };

  // A column is half a block, four characters: {kind, 32 bits}. The bits lie as they do in a
  // block's first half, after its type.
  localparam integer COLUMN = 36;
  localparam [3:0] DATA = 0;
  localparam [3:0] CONTROL = 1;
  localparam [3:0] ORDERED = 2;
  localparam [3:0] START = 3;
  localparam [3:0] TERMINATE = 4;  // plus the 0 to 3 octets that come before it
  localparam [3:0] UNKNOWN = 8;    // the block's type is none of these
  localparam [3:0] INVALID = 9;    // its header is 00 or 11

  // {type, first kind, second kind} of the control block whose type has each low nibble.
  localparam [255:0] FORMATS = {
    64'hff07_1e11_2d12_cc04, 64'h4b21_aa61_9951_7830,
    64'h8741_6623_5522_b471, 64'h3313_d205_e106_0088
  };

  // {first kind, second kind}.
  function automatic [7:0] kinds_of(input [1:0] header, input [7:0] block_type);
    reg [15:0] format;
    begin
      format = FORMATS[16*block_type[3:0]+:16];
      if (header == DATA_HEADER) kinds_of = {DATA, DATA};
      else if (header != CONTROL_HEADER) kinds_of = {INVALID, INVALID};
      else kinds_of = format[15:8] == block_type ? format[7:0] : {UNKNOWN, UNKNOWN};
    end
  endfunction

  // Markers whose room may be owed at once, in either direction. Ours to choose.
  localparam integer MOST_OWED = 8;
  // The bits of a decoded word that show a marker out of place, or a line of zeros. Ours to choose.
  localparam [119:0] TELLING = 120'hffffff_00ffffff_00ffffff_00ffffff;

  // Not confirmed.
  localparam [0:0] MARKER_PAD = 0;                  // the marker's 257th bit
  localparam [55:0] COMPARED = 56'hffffff_00ffffff;  // the marker's bits that lock depends on
  localparam integer WRONG_NIBBLES = 3;             // of those, that a marker may have
  localparam integer FAILURES = 3;                  // failed words in a row that end lock
  localparam [19:0] SPOILED_GROUPS = 20'h55557;     // of a failed word: their first header is 11
  localparam [7:0] INVALID_HEADERS = 8'b11_00_11_00;  // of a group that was sent as invalid

endpackage
