/* Lines and columns. */

/* Unless the user has chosen other codes, every code above 13 is one column wide. */
#define AG_USUAL_CONTROLS (AG_NEWLINE == 10 && AG_RETURN == 13 && AG_FORMFEED == 12 && AG_TABCHAR == 9)

static AG_INLINE void ag_advance(AG_PCB_PARAM, int ag_code) {
  if (AG_USUAL_CONTROLS && ag_code > 13) AG_PCB.column++;
  else if (ag_code == AG_NEWLINE) {
    AG_PCB.line++;
    AG_PCB.column = 1;
  } else if (ag_code == AG_TABCHAR) AG_PCB.column += (TAB_SPACING) - (AG_PCB.column - 1) % (TAB_SPACING);
  else if (ag_code != AG_RETURN && ag_code != AG_FORMFEED) AG_PCB.column++;
}
