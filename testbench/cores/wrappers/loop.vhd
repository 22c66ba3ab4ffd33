-- A user's design in VHDL: the exported encoder into the decoder, with one bit of each word inverted.
library ieee;
use ieee.std_logic_1164.all;
use work.fec_pkg.all;

entity user_loop is
  port (
    clk, rst, in_valid : in  std_logic;
    in_data            : in  std_logic_vector(3 downto 0);
    in_ready           : out std_logic;
    out_valid          : out std_logic;
    out_data           : out std_logic_vector(3 downto 0);
    out_status         : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of user_loop is
  signal sent, received     : std_logic_vector(3 downto 0);
  signal valid, ready, last : std_logic;
begin
  received <= sent xor ("000" & last);

  encoder : fec_encoder port map (
    clk => clk, rst => rst, s_axis_tdata => in_data, s_axis_tkeep => '1', s_axis_tvalid => in_valid,
    s_axis_tready => in_ready, s_axis_tlast => '0', m_axis_tdata => sent, m_axis_tkeep => open,
    m_axis_tvalid => valid, m_axis_tready => ready, m_axis_tlast => last);

  decoder : fec_decoder port map (
    clk => clk, rst => rst, s_axis_tdata => received, s_axis_tkeep => '1', s_axis_tvalid => valid,
    s_axis_tready => ready, s_axis_tlast => last, s_axis_tuser => '0', m_axis_tdata => out_data,
    m_axis_tkeep => open, m_axis_tvalid => out_valid, m_axis_tready => '1', m_axis_tlast => open,
    m_axis_tuser => out_status);
end architecture;
