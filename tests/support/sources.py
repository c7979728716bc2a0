"""Follows each symbol of the working back, as a checker would."""

from reportgen.calc.entries import Heading, Step, Table
from reportgen.calc.expression import names_in

# These stand among the inputs, or in a table of factors or of the overburden, or are constants.
INPUTS = """
    B L B_x B_y D D_e t_c h_H x_1 x_2 y_1 y_2 x_f y_f x_w y_w theta_w L_w k_w
    d_H d_w d_t d_b d_z d_c H_i gamma gamma' gamma_n gamma_sat gamma_c gamma_w sigma_t sigma'_t
    E_i E_s mu_i q_c N_i C phi' c' s_u q_u delta delta_k
    C_c C_r CR RR e_0 a_v m_v w_n G_s S_r LL OCR Delta_sigma_p sigma'_pk mu_c
    c_v k C_alpha C_alpha_epsilon t t_p t_L c_h c_vi s_d d_d d_sm kappa
    e_1 e_2 sigma'_1 sigma'_2 B_p q_1 q_2 S_1 S_2 I_1 I_2 m_1 m_2
    P_k w_k p_k q_k H_xk H_yk w_xk w_yk M_xk M_yk M_wk
    x_top x_bot d_lt d_lb
    gamma_F gamma_R gamma_phi gamma_c' gamma_cu phi_R k_G k_e F_req
    alpha T_50 T_90 T_95
"""
# These belong to the row of a table that follows, to a sum, or are zero and so have no line.
WITHOUT_A_LINE = """
    d z h H_c F_1t F_2t I_st c_z s_p s_v W_d S_k S_l S_n S_e S_c S_s S_et S_ct S_st
"""


def assert_lines_follow_on(report):
    """No line uses a symbol from nowhere, and none is repeated under one heading."""
    for section in report.sections:
        for part in section.parts if section.title == "Working" else ():
            known, written = {*INPUTS.split(), *WITHOUT_A_LINE.split()}, []
            for block in part.blocks:
                if isinstance(block, Heading):
                    written = []
                elif isinstance(block, Table):
                    known |= {symbol.name for symbol in block.symbols}
                elif isinstance(block, Step):
                    if block.formula is not None:
                        assert set(names_in(block.formula)) <= known, block.symbol
                        assert block not in written or block.result.si == 0, block.symbol
                    known.add(block.symbol)
                    written.append(block)
