<< Hello, ${user_name}! >>
for n in range(steps):
    << Step ${n} >>
