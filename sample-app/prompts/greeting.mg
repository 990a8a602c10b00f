<< Hello, ${user_name}! Welcome to Inkwell support. >>
